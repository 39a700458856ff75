"""A student's own queue: a card for each point they got wrong, spaced by FSRS."""

import random
from collections.abc import Iterator
from datetime import datetime, timedelta
from typing import Any, cast

import fsrs
from django.db import transaction
from django.utils import timezone

from feedback.accounts.models import User
from feedback.drills.asking import explained_lines
from feedback.drills.making.bank import Point, bank_of, form_of, point_of
from feedback.drills.making.composing import Composer
from feedback.drills.making.corrections import reviewed_sentences
from feedback.drills.making.material import Material
from feedback.drills.marking import is_right
from feedback.drills.models import Answer, Card, Kind, Question
from feedback.essays.models import Draft

_LATEST_DRAFTS = 30
_LATEST_MISSES = 200
_REMEMBERED = 8
"""A card keeps this many of its questions, and repeats none of their sentences while it can."""
_KINDS = (Kind.GAP, Kind.ONE_WRONG, Kind.REPAIR)
# A new point must be answered rightly twice in a sitting before it waits for days.
_SCHEDULER = fsrs.Scheduler(
    learning_steps=(timedelta(minutes=1), timedelta(minutes=5)),
    relearning_steps=(timedelta(minutes=5),),
    maximum_interval=180,
    enable_fuzzing=False,
)
_SITTING = timedelta(minutes=10)
"""A card that is due this soon is asked now, so that nobody waits for it."""


@transaction.atomic
def update_cards(student: User) -> None:
    """A new error makes a card for its point, or brings its card forward to now."""
    latest: dict[Point, datetime] = {}
    for point, when in (*_essay_errors(student), *_missed_questions(student)):
        latest[point] = max(when, latest.get(point, when))
    cards = {Point(card.category, card.form): card for card in student.cards.all()}
    now = timezone.now()
    for point, when in latest.items():
        if not (card := cards.get(point)):
            student.cards.get_or_create(
                **point._asdict(), defaults={"due_at": now, "missed_at": when}
            )
        elif card.missed_at < when:
            if card.memory:
                _review(card, fsrs.Rating.Again)
            card.missed_at, card.due_at = when, now
            card.save()


def _essay_errors(student: User) -> Iterator[tuple[Point, datetime]]:
    returned = Draft.objects.filter(essay__student=student, returned_at__isnull=False)
    for draft in returned.order_by("-returned_at").prefetch_related("flags")[:_LATEST_DRAFTS]:
        for sentence in reviewed_sentences(draft):
            for mistake in sentence.mistakes:
                point = point_of(mistake.flag.category, mistake.right)
                if _can_be_practised(point):
                    yield point, draft.returned_at or draft.submitted_at


def _missed_questions(student: User) -> Iterator[tuple[Point, datetime]]:
    missed = Answer.objects.filter(attempt__student=student, is_right=False)
    for answer in missed.select_related("question").order_by("-pk")[:_LATEST_MISSES]:
        question = answer.question
        lines = explained_lines(question)
        if question.is_list:
            # The errors that were taken for right. Failing that, a right form was doubted.
            chose_errors = question.kind != Kind.ONE_RIGHT
            lines = [line for line in lines if (str(line.number) in answer.given) != chose_errors]
        for word in [line.right for line in lines] or [question.form]:
            if _can_be_practised(point := point_of(question.category, word)):
                yield point, answer.answered_at


def _can_be_practised(point: Point) -> bool:
    return any(form_of(point.category, i.right) == point.form for i in bank_of(point.category))


def due_cards(student: User) -> list[Card]:
    return list(student.cards.filter(due_at__lte=timezone.now() + _SITTING))


@transaction.atomic
def question_for(card: Card, rng: random.Random) -> Question:
    """The one that is waiting for its answer, or a new one from the bank."""
    Card.objects.select_for_update().get(pk=card.pk)
    if waiting := card.questions.filter(answers=None).first():
        return waiting
    earlier = list(card.questions.order_by("-pk"))
    turn = earlier[0].position + 1 if earlier else 0
    # With a point's sentences used up, the oldest come round again.
    attempts = (_compose(card, turn, earlier[:n], rng) for n in range(len(earlier), -1, -1))
    question = next(filter(None, attempts))
    question.card, question.position = card, turn % len(_KINDS)
    question.save()
    card.questions.filter(pk__in=[old.pk for old in earlier[_REMEMBERED:]]).delete()
    return question


def _compose(card: Card, turn: int, earlier: list[Question], rng: random.Random) -> Question | None:
    composer = Composer(Material(), rng, (line for old in earlier for line in old.lines))
    bank = rng.sample(bank_of(card.category), len(bank_of(card.category)))
    # The whole category stands in for a form that the bank no longer has.
    items = [item for item in bank if form_of(card.category, item.right) == card.form] or bank
    kinds = (_KINDS * 2)[turn % len(_KINDS) :]
    return next(filter(None, (composer.compose(k, item) for k in kinds for item in items)), None)


@transaction.atomic
def record_practice(card: Card, question: Question, given: list[str]) -> Answer:
    """Only the first answer counts."""
    card = Card.objects.select_for_update().get(pk=card.pk)
    if answer := question.answers.first():
        return answer
    answer = question.answers.create(given=given, is_right=is_right(question, given))
    _review(card, fsrs.Rating.Good if answer.is_right else fsrs.Rating.Again)
    card.save()
    return answer


def _review(card: Card, rating: fsrs.Rating) -> None:
    memory = fsrs.Card.from_dict(cast(Any, card.memory)) if card.memory else fsrs.Card(card.pk)
    memory, _log = _SCHEDULER.review_card(memory, rating, timezone.now())
    card.memory, card.due_at = memory.to_dict(), memory.due
