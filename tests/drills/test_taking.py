import re

import pytest
from django.urls import reverse
from django.utils.html import escape

from feedback.drills.asking import explained_lines
from feedback.drills.attempts import record_answer
from feedback.drills.models import Answer, Kind, Question


def url_of(question):
    return reverse("drills:question", args=[question.drill_id, question.pk])


@pytest.fixture
def client(client_of, student):
    return client_of(student)


def test_an_attempt_is_resumed_and_scored(published, client_of, student, reply):
    for number, question in enumerate(published.questions.all(), start=1):
        client = client_of(student)
        assert f"Question {number} of 10" in client.get(published.get_absolute_url()).text
        page = client.post(url_of(question), {"answer": reply(question, number > 3)}, follow=True)
        assert ("Correct!" in page.text) == (number > 3)
        reason = explained_lines(question)[0].reason
        assert reason and escape(reason) in page.text
    assert "7 / 10" in client.get(published.get_absolute_url()).text


def test_only_the_first_answer_counts(published, client, reply):
    question = published.questions.first()
    for right in (False, True):
        client.post(url_of(question), {"answer": reply(question, right)})
    assert not Answer.objects.get().is_right


def test_the_page_is_the_same_whichever_answer_is_right(published, client):
    def page():
        text = client.get(published.get_absolute_url()).text
        return re.sub(r'name="csrfmiddlewaretoken" value=".*?"', "", text)

    for question in published.questions.all():
        before, lines = page(), question.lines
        assert url_of(question) in before
        for line in lines:
            line.fixes, line.reason, line.essay = [] if line.fixes else ["ひみつ"], "ひみつ", None
            if question.kind == Kind.GAP:
                line.marked = "ひみつ"
        question.set_lines(lines)
        question.save()
        assert page() == before
        assert client.get(url_of(question)).status_code == 302
        Question.objects.filter(pk=question.pk).update(position=99)


def test_all_the_wrong_ones_must_be_chosen_and_no_other(published, client, reply):
    question = published.questions.get(kind=Kind.ALL_WRONG)
    client.post(url_of(question), {"answer": reply(question) + reply(question, False)})
    assert not Answer.objects.get().is_right


@pytest.mark.parametrize(
    ("kind", "answer", "words"),
    [
        (Kind.ALL_WRONG, [], "Choose an answer first"),
        (Kind.GAP, ["9"], "Choose an answer first"),
        (Kind.ONE_WRONG, ["1", "2"], "Choose only one"),
        (Kind.REPAIR, ["　"], "Type your answer first"),
        (Kind.REPAIR, ["あ" * 201], "at most 200"),
    ],
)
def test_a_bad_answer_is_not_counted(published, client, kind, answer, words):
    question = published.questions.filter(kind=kind).first()
    assert words in client.post(url_of(question), {"answer": answer}).text
    assert not Answer.objects.exists()


def test_only_the_classs_students_answer(published, client_of, teacher, other_teacher):
    for user in (teacher, other_teacher):
        page = client_of(user).post(url_of(published.questions.first()), {"answer": "1"})
        assert page.status_code == 404


def test_an_archived_class_takes_no_answers(published, classroom, client):
    classroom.archived = True
    classroom.save()
    assert "cannot be taken any more" in client.get(published.get_absolute_url()).text
    assert client.post(url_of(published.questions.first()), {"answer": "1"}).status_code == 423


def test_the_home_page_lists_a_drill_from_publishing_until_it_is_finished(
    drill, student, classmate, teacher, reply, client_of
):
    def is_listed_for(user):
        return drill.get_absolute_url() in client_of(user).get("/").text

    assert not is_listed_for(student)
    drill.published_at = drill.created_at
    drill.save()
    for question in drill.questions.all():
        assert is_listed_for(student)
        record_answer(drill, student, question, reply(question))
    assert [is_listed_for(user) for user in (student, classmate, teacher)] == [False, True, False]
