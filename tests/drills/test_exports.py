"""Exports, read back by other people's parsers where there are any."""

import csv
import io
import re

import lxml.etree
import lxml.html
import pytest
from django.urls import reverse
from moodle_xml_parser.parser import parse_bytes
from pygiftparser import parser as gift_parser

from feedback.drills.lines import Line
from feedback.drills.models import Kind

ODD = "=a ~ b # {c} :: <i> & \\ 'd' \"e\"\n\n// f"
FIX = "=寝て~#{}:<&"
TITLE = "=て形: {1/2} #a ~<&"


def text_of(html):
    tree = lxml.html.fragment_fromstring(html.replace("<br>", "\n"), create_parent=True)
    return tree.text_content()


@pytest.fixture
def odd_drill(classroom):
    def line(number, wrong):
        fixes = [FIX, "寝て"] if wrong else []
        return Line(
            before=ODD, marked=f"寝{number}", after="。", fixes=fixes, reason=ODD, number=number
        )

    drill = classroom.drills.create(title=TITLE)
    for kind, wrongs, options in [
        (Kind.ONE_WRONG, [False, True, False], []),
        (Kind.ONE_RIGHT, [False, True, True], []),
        (Kind.ALL_WRONG, [True, False, True, True], []),
        (Kind.GAP, [False], [FIX, "寝1", "%50%"]),
        (Kind.REPAIR, [True], []),
    ]:
        question = drill.questions.create(kind=kind, category="te-form", options=options)
        question.set_lines(line(number, wrong) for number, wrong in enumerate(wrongs, start=1))
        question.save()
    return drill


@pytest.fixture
def export(client_of, teacher, odd_drill):
    return lambda name: client_of(teacher).get(reverse("drills:export", args=[odd_drill.pk, name]))


def sentences(*shares):
    return [(f"{ODD}寝{number}。", share) for number, share in enumerate(shares, start=1)]


CHOICES = [
    sentences(0, 100, 0),
    sentences(100, 0, 0),
    sentences(33.33333, -100, 33.33333, 33.33333),
    [(FIX, 0), ("寝1", 100), ("%50%", 0)],
]


def test_moodle_xml(export):
    content = export("moodle").content
    # This parser knows no short answers, and unescapes HTML once too often to give back ODD.
    parsed = parse_bytes(content)["multichoice"]
    assert [question.single for question in parsed] == [True, True, False, True]
    shares = [[option.score_fraction for option in question.options] for question in parsed]
    assert shares == [[share for _text, share in choices] for choices in CHOICES]

    category, *questions, repair = lxml.etree.fromstring(content)
    assert category.findtext("category/text") == "$course$/top/" + TITLE.replace("/", "//")
    for question, choices in zip(questions, CHOICES, strict=True):
        texts = [text_of(text) for text in question.xpath("answer/text/text()")]
        assert texts == [text for text, _share in choices]
        assert text_of(question.findtext("generalfeedback/text")).endswith(ODD)
    assert repair.get("type") == "shortanswer"
    assert text_of(repair.findtext("questiontext/text")).endswith(f"{ODD}寝1。")
    assert {FIX, "寝て", "ねて"} <= set(repair.xpath("answer[@fraction='100']/text/text()"))


def test_gift(export):
    def unescape(text):
        return re.sub(r"\\(.)", r"\1", text.strip())

    # A short answer is no HTML, so its brace is escaped, which this parser cannot read.
    category, text = export("gift").text.split("\n\n", 1)
    assert category == "$CATEGORY: $course$/top/=て形: {1//2} #a ~<&"
    assert r"=%100%\=寝て\~\#\{\}\:<&" in text.splitlines()
    *questions, repair = gift_parser.parseFile(io.StringIO(text.replace(r"\#\{\}", r"\#")))
    kinds = [type(question.answers).__name__ for question in (*questions, repair)]
    assert kinds == ["SelectSet", "SelectSet", "MultipleChoicesSet", "SelectSet", "ShortSet"]
    for question, choices in zip(questions, CHOICES, strict=True):
        answers = question.answers.answers
        assert [(text_of(unescape(a.answer)), a.fraction) for a in answers] == choices
        assert text_of(unescape(question.generalFeedback)).endswith(ODD)
    assert unescape(repair.title) == f"{TITLE} 05"
    assert text_of(unescape(repair.text)).endswith(f"{ODD}寝1。")
    assert {"=寝て~#:<&", "寝て", "ねて"} <= {unescape(a.answer) for a in repair.answers.answers}


def test_anki(export):
    text = export("anki").text
    lines = text.splitlines()
    assert lines[:4] == ["#separator:tab", "#html:true", f"#deck:{TITLE}", "#notetype:Basic"]
    notes = list(csv.reader((line for line in lines if line[0] != "#"), delimiter="\t"))
    assert len({guid for guid, _front, _back, _tags in notes}) == 5
    _guid, front, back, tags = notes[2]
    assert text_of(front).endswith("".join(text for text, _share in CHOICES[2]))
    assert text_of(back).startswith(f"1, 3, 4{ODD}{FIX}。")
    assert tags == "te-form"
    assert export("anki").text == text


def test_the_worksheet_has_its_answers_only_in_the_key(client_of, teacher, odd_drill):
    page = client_of(teacher).get(reverse("drills:worksheet", args=[odd_drill.pk]))
    sheet, key = lxml.html.fromstring(page.text).find_class("sheet")
    assert key.xpath(".//strong/text()") == ["b", "a", "a, c, d", "b"]
    assert "寝て" not in sheet.xpath("ol/li")[-1].text_content()
    assert not sheet.xpath(".//i")


def test_only_a_teacher_exports(published, client_of, student, teacher):
    for user, name in ((student, "gift"), (teacher, "pdf")):
        url = reverse("drills:export", args=[published.pk, name])
        assert client_of(user).get(url).status_code == 404
