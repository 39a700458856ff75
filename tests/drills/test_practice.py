import random
from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from feedback.drills.attempts import record_answer
from feedback.drills.making.bank import bank_of, drill_categories, point_of
from feedback.drills.models import Kind
from feedback.drills.practice import question_for, record_practice, update_cards

QUEUE = reverse("drills:practice")
SLEEPING = "黒いねこはソファーで<寝って/寝て/te-form>います。"


@pytest.fixture
def practise(client_of, student, reply):
    def practise(right=True):
        client = client_of(student)
        question = client.get(QUEUE).context["question"]
        url = reverse("drills:practice_question", args=[question.pk])
        for _click in range(2):
            page = client.post(url, {"answer": reply(question, right)}, follow=True)
        assert ("Correct!" in page.text) == right
        return question

    return practise


def test_an_error_is_practised_in_new_sentences_and_then_waits(
    reviewed, student, practise, client_of
):
    assert "Nothing to practise yet" in client_of(student).get(QUEUE).text
    reviewed(student, SLEEPING)
    questions = [practise(False), practise(), practise()]
    sentences = [line.corrected for question in questions for line in question.lines]
    assert len(set(sentences)) == len(sentences)
    assert "All done for now" in client_of(student).get(QUEUE).text
    card = student.cards.get()
    assert (card.category, card.form) == ("te-form", "て")
    assert card.due_at > timezone.now() + timedelta(hours=20)


def test_intervals_grow_while_answers_are_right(reviewed, student, practise, monkeypatch):
    reviewed(student, SLEEPING)
    practise()
    waits = []
    for _review in range(3):
        practise()
        due = student.cards.get().due_at
        waits.append(due - timezone.now())
        monkeypatch.setattr(timezone, "now", lambda due=due: due)
    assert waits[0] < waits[1] < waits[2]


def test_the_same_error_in_a_new_essay_brings_its_card_back(reviewed, student, practise):
    reviewed(student, SLEEPING)
    practise(), practise()
    reviewed(student, "テレビを<見って/見て/te-form>います。")
    update_cards(student)
    assert student.cards.get().due_at <= timezone.now()


def test_a_missed_question_makes_a_card(published, classmate, reply):
    missed, known = published.questions.filter(kind=Kind.GAP)[:2]
    record_answer(published, classmate, missed, reply(missed, False))
    record_answer(published, classmate, known, reply(known))
    update_cards(classmate)
    assert missed.lines[0].right.endswith(classmate.cards.get().form)


def test_an_essay_makes_no_card_until_it_is_returned(reviewed, student):
    draft = reviewed(student, SLEEPING)
    draft.returned_at = None
    draft.save()
    update_cards(student)
    assert not student.cards.exists()


def test_a_question_waits_for_its_own_student(reviewed, student, classmate, client_of):
    reviewed(student, SLEEPING)
    first, again = (client_of(student).get(QUEUE).context["question"] for _ in range(2))
    assert first == again
    url = reverse("drills:practice_question", args=[first.pk])
    assert client_of(classmate).get(url).status_code == 404


def test_no_point_runs_out_of_questions(student, reply):
    now, rng = timezone.now(), random.Random(0)
    for point in sorted({point_of(c, i.right) for c in drill_categories() for i in bank_of(c)}):
        card = student.cards.create(**point._asdict(), due_at=now, missed_at=now)
        for _turn in range(4):
            question = question_for(card, rng)
            assert record_practice(card, question, reply(question)).is_right
