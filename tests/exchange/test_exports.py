import csv
import io
import re
from datetime import timedelta

import docx
import pytest
from django.urls import reverse
from hypothesis import given, settings
from hypothesis import strategies as st

from corpus.files.documents import read_document
from corpus.text.folding import fold
from feedback.checker.rules.marks import parse_marks
from feedback.essays.models import Verdict
from feedback.essays.submitting import save_draft
from feedback.exchange.exports.examples import Piece, as_tagged
from feedback.training.labelled.examples import read_examples
from tests.exchange.saving import saved, unzipped

TEXT = "　𠮷野で寝っています。\nほうしをを<b>&かぶります。\x0b"
ERRORS = [("寝って", "寝て", "te-form"), ("ほうし", "ぼうし", "voicing"), ("を<", "<", "particle")]


@pytest.fixture
def fetch(client_of, teacher):
    return lambda route, thing, **query: (
        client_of(teacher).get(reverse(f"exchange:{route}", args=[thing.pk]), query).content
    )


@pytest.fixture
def returned(returned_draft, student):
    draft = returned_draft(student, TEXT, *ERRORS)
    draft.mark, draft.comment = "A", "=いいですね"
    draft.save()
    draft.flags.filter(category="voicing").update(comment="てんてん")
    draft.flags.create(start=1, end=3, replacement="吉田", verdict=Verdict.REJECTED)
    return draft


def records(content):
    return list(csv.DictReader(io.StringIO(content.decode("utf-8-sig"), newline="")))


def test_marks_list_everyone_and_outlast_a_revision(fetch, assignment, returned, classmate):
    assignment.due_at = returned.submitted_at - timedelta(hours=1)
    assignment.save()
    save_draft(returned.essay, "寝て います。", "second")
    anna, ben = records(fetch("marks", assignment))
    expected = {"Drafts": "2", "Late": "Yes", "Characters": "6", "Errors": "3", "Mark": "A"}
    assert expected.items() <= anna.items()
    assert anna["Comment"] == "'=いいですね"
    assert (ben["Name"], ben["Status"], ben["Comment"]) == ("Ben", "Not submitted", "")


def test_errors_come_with_their_sentences(fetch, assignment, returned):
    rows = records(fetch("errors", assignment))
    assert [(row["Written"], row["Correction"]) for row in rows] == [error[:2] for error in ERRORS]
    assert rows[0]["Sentence"] == "𠮷野で寝っています。"


def test_accepting_the_tracked_changes_gives_the_corrected_essay(fetch, returned):
    content = fetch("returned_essay", returned)
    assert read_document(content).text == "　𠮷野で寝ています。\nぼうしを<b>&かぶります。"
    document = docx.Document(io.BytesIO(content))
    assert "\nMark\nA\n" in "".join(f"{paragraph.text}\n" for paragraph in document.paragraphs)
    assert document.element.xpath("//w:del//w:delText/text()") == [error[0] for error in ERRORS]
    assert "てんてん" in list(document.comments)[1].text


def test_a_word_file_defines_every_style_that_it_names(fetch, returned):
    xml = b"".join(unzipped(fetch("returned_essay", returned)).values())
    named = re.findall(rb'<w:(?:[pr]Style|tblStyle|basedOn|link|next) w:val="(\w+)"', xml)
    assert b"CommentReference" in named
    assert set(named) <= set(re.findall(rb'w:styleId="(\w+)"', xml))


def test_a_returned_file_is_known_without_its_heading(fetch, returned):
    document = docx.Document(io.BytesIO(fetch("returned_essay", returned)))
    for paragraph in document.paragraphs[:2]:
        paragraph.clear()
    assert read_document(saved(document)).text.endswith("かぶります。")


def test_comments_leave_the_essay_as_it_was_written(fetch, assignment, returned, classmate):
    save_draft(assignment.essays.create(student=classmate), "まだです。", "key")
    files = unzipped(fetch("returned_essays", assignment, corrections="comments"))
    ((name, content),) = files.items()
    assert name.startswith("Anna")
    assert TEXT.rstrip() in read_document(content).text
    assert "寝って → 寝て" in next(iter(docx.Document(io.BytesIO(content)).comments)).text


def test_word_files_are_for_the_writer_and_teacher_once_returned(
    client_of, returned, student, classmate, other_teacher
):
    url = reverse("exchange:returned_essay", args=[returned.pk])
    statuses = [client_of(who).get(url).status_code for who in (student, classmate, other_teacher)]
    assert statuses == [200, 404, 404]
    returned.returned_at = None
    returned.save()
    assert client_of(student).get(url).status_code == 404


@pytest.mark.parametrize("route", ["pairs", "tagged", "class_pairs", "class_tagged"])
def test_tune_reads_the_sentences_back_and_they_name_no_one(
    fetch, route, assignment, returned_draft, enrol, tmp_path
):
    text = (
        "六時に起きった。1/2は<いい>,1/2は<いい>てす。学校いきます。ねこがいます。いぬがいるです。"
        "Annaと見っます。田中と来っます。ミラーさんが言っます。"
    )
    errors = [("起きった", "起きた"), ("てす", "です"), ("学校", "学校へ"), ("ねこ", "猫")]
    errors += [("いるです", None), ("見っ", "見"), ("来っ", "来"), ("言っ", "言い")]
    draft = returned_draft(enrol("Anna Smith"), text, *((*error, "other") for error in errors))
    draft.flags.filter(replacement="猫").update(verdict=Verdict.REJECTED)
    private = returned_draft(enrol("Ben"), "ひみつてす。", ("てす", "です", "other")).essay
    private.keep_out_of_drills = True
    private.save()

    path = tmp_path / "export"
    path.write_bytes(fetch(route, assignment.classroom if "class" in route else assignment))
    assert {example.text: example.corrections for example in read_examples([path])} == {
        "六時に起きった。": ("六時に起きた。",),
        "1/2は<いい>,1/2は<いい>てす。": ("1/2は<いい>,1/2は<いい>です。",),
        "学校いきます。": ("学校へいきます。",),
        "ねこがいます。": (),
    }


def test_an_error_has_the_thesiss_tag_whoever_found_it(fetch, assignment, returned_draft, student):
    errors = [("学校", "学校へ"), ("行きて", "行って"), ("へんきょう", "べんきょう")]
    returned_draft(student, "学校行きて、へんきょうします。", *((*e, "other") for e in errors))
    tagged = "学校<z/へ>行<ts5tきて/って>、<+へ/べ>んきょうします。\n"
    assert fetch("tagged", assignment).decode("utf-8-sig") == tagged


WORDS = st.text('あっte1<>/+-," \t', max_size=4)


@settings(derandomize=True, deadline=None)
@given(st.lists(st.builds(Piece, WORDS, WORDS), max_size=4))
def test_tags_hold_any_text(pieces):
    marked = parse_marks(as_tagged([tuple(pieces)]).removesuffix("\n"))
    assert fold(marked.wrong).text == fold("".join(piece.written for piece in pieces)).text
    assert fold(marked.right).text == fold("".join(piece.meant for piece in pieces)).text


def test_a_foreign_name_that_the_dictionary_lacks_is_not_exported(
    fetch, assignment, returned_draft, student
):
    returned_draft(
        student,
        "ザンビクと遊びった。パンを食べった。",
        ("遊びった", "遊んだ", "other"),
        ("食べった", "食べた", "other"),
    )
    assert fetch("pairs", assignment).decode("utf-8-sig") == "パンを食べった。\tパンを食べた。\n"
