"""A student's sentence reaches classmates only once the teacher has ticked it."""

import json
import random

import pytest
from django.urls import reverse

from feedback.drills.making.material import Material
from feedback.drills.making.moving import moved
from feedback.drills.models import Question

PRIVATE = "病気の父は一日中<寝って/寝て/te-form>います。"


def stored():
    return json.dumps(list(Question.objects.values()), ensure_ascii=False)


@pytest.fixture
def drill(reviewed, student, make):
    reviewed(student, PRIVATE)
    return make()


@pytest.fixture
def post(client_of, teacher, drill):
    def post(route, question=None, **data):
        args = [drill.pk, question.pk] if question else [drill.pk]
        return client_of(teacher).post(reverse(f"drills:{route}", args=args), data, follow=True)

    return post


def test_the_error_is_moved_and_the_sentence_only_offered(drill, client_of, teacher):
    assert "病気" not in stored()
    question = drill.questions.first()
    assert "寝って" in [*question.options, *(line.marked for line in question.lines)]
    page = client_of(teacher).get(drill.get_absolute_url()).text
    assert page.count("A student's sentence:") == 1
    assert "has never signed in" in page


def test_ticking_brings_it_in_and_unticking_takes_it_out(drill, post):
    post("tick_question", drill.questions.first(), own="on")
    assert "病気" in stored()
    assert (drill.questions.count(), drill.questions.first().is_ticked) == (10, True)
    post("tick_question", drill.questions.first())
    assert "病気" not in stored()


def test_the_sentence_of_a_writer_who_opted_out_is_neither_offered_nor_taken(drill, post, student):
    student.essays.update(keep_out_of_drills=True)
    page = post("tick_question", drill.questions.first(), own="on").text
    assert "cannot be used" in page
    assert "病気" not in page + stored()


def test_an_old_drills_sentences_wait_for_their_ticks(drill, post, client_of, teacher):
    post("tick_question", drill.questions.first(), own="on")
    drill.questions.update(is_ticked=False, error=None)
    assert "First tick" in post("publish").text
    for route, more in (("worksheet", []), ("export", ["gift"])):
        assert (
            client_of(teacher).get(reverse(f"drills:{route}", args=[drill.pk, *more])).status_code
            == 302
        )
    post("tick_question", drill.questions.first(), own="on")
    assert "can now take" in post("publish").text


@pytest.mark.parametrize(
    ("marked", "first"),
    [
        ("毎朝、神社で<祈りて/祈って/te-form>います。", "「祈る」のて形は「[祈りて]」"),
        (
            "母は<アレルギ/アレルギー/katakana>があります。",
            "「[アレルギ]」",
        ),
    ],
)
def test_a_word_that_no_built_in_sentence_has_is_asked_about_alone(
    reviewed, student, marked, first
):
    (own,) = Material([reviewed(student, marked)]).by_flag.values()
    item = moved(own, random.Random(0))[0]
    assert first in item.line(item.wrongs[0]).bracketed
    assert item.essay is None


@pytest.mark.parametrize("category", ["word-order", "conjunction", "missing-word", "extra-word"])
def test_a_typed_correction_of_a_new_kind_makes_a_drill(reviewed, student, make, category):
    reviewed(student, f"これは<あれ/それ/{category}>です。")
    assert {question.category for question in make().questions.all()} == {category}


def test_no_two_drills_have_one_title(drill, make):
    assert [drill.title, make().title] == ["て形: Te-form", "て形: Te-form 2"]
