import json

import pytest
from django.urls import reverse

from feedback.drills.asking import options_of
from feedback.drills.attempts import record_answer
from feedback.drills.editing import copy_of
from feedback.drills.forgetting import forget_sentences_of
from feedback.drills.models import Drill, Kind, Question

WORDS = [
    ("黒いねこ", "ジュースを", "きのうは駅まで"),
    ("漢字を勉強", "たくさん話し", "テレビを見ました"),
]


def keep_out(essay):
    essay.keep_out_of_drills = True
    essay.save(update_fields=["keep_out_of_drills"])


WAYS = {
    "kept out": keep_out,
    "essay deleted": lambda essay: essay.delete(),
    "assignment deleted": lambda essay: essay.assignment.delete(),
    "student deleted": lambda essay: essay.student.delete(),
    "student forgotten": lambda essay: forget_sentences_of(essay.student),
}


def stored():
    return json.dumps(list(Question.objects.values()), ensure_ascii=False)


@pytest.fixture
def drill(essays, make, tick_all):
    """Its first question has Anna's error beside a sentence of Ben's, as 0.1.0 made them."""
    drill = tick_all(make(wrong="って", right="て"))
    question = drill.questions.first()
    lines = question.lines
    right = next(line for line in lines if not line.is_wrong)
    right.before, right.marked, right.after = "学校へ", "行って", "、漢字を勉強しました。"
    right.essay = essays[1].pk
    question.set_lines(lines)
    question.save_with_essays()
    return drill


@pytest.mark.parametrize("writer", [0, 1])
@pytest.mark.parametrize("way", WAYS)
def test_sentences_go_and_scores_stay(
    published, essays, enrol, reply, client_of, teacher, way, writer
):
    taker = enrol("Chloé")
    for number, question in enumerate(published.questions.all()):
        record_answer(published, taker, question, reply(question, number % 2 == 0))
    copy_of(published, "copy")
    assert any(words in stored() for words in WORDS[writer])

    WAYS[way](essays[writer])

    assert not any(words in stored() for words in WORDS[writer])
    for question in Question.objects.filter(kind__in=[Kind.ONE_WRONG, Kind.ONE_RIGHT]):
        assert len(question.lines) >= 3
        assert sum(option.is_key for option in options_of(question)) == 1
    assert "5 / 10" in client_of(taker).get(published.get_absolute_url()).text
    assert "5 / 10" in client_of(teacher).get(published.get_absolute_url()).text
    assert (
        ",5,10," in client_of(teacher).get(reverse("drills:results_csv", args=[published.pk])).text
    )


def test_a_list_outlives_a_sentence_that_was_not_its_answer(drill, enrol, assignment):
    essay = assignment.essays.create(student=enrol("Chloé"))
    question = drill.questions.filter(kind=Kind.ONE_WRONG).first()
    lines = question.lines
    gone = next(line for line in lines if not line.is_wrong)
    gone.essay = essay.pk
    question.set_lines(lines)
    question.save_with_essays()
    keep_out(essay)
    question.refresh_from_db()
    assert question.lines == [line for line in lines if line is not gone]


def test_an_attempt_ends_if_its_last_question_goes(published, essays, classmate, reply, client_of):
    first, *rest = published.questions.all()
    for question in rest:
        record_answer(published, classmate, question, reply(question))
    keep_out(essays[0])
    url = reverse("drills:question", args=[published.pk, first.pk])
    page = client_of(classmate).post(url, {"answer": "1"}, follow=True)
    assert "has been taken out" in page.text
    left = published.questions.count()
    assert f"{left} / {left}" in page.text


def test_a_class_is_deleted_with_its_drills(published, classroom, student, reply):
    question = published.questions.first()
    record_answer(published, student, question, reply(question))
    classroom.delete()
    assert not Drill.objects.exists()
    assert not Question.objects.exists()
