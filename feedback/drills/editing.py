"""A teacher's changes to a drill. Each needs the lock that `unpublished` takes."""

from collections.abc import Iterator
from contextlib import contextmanager
from itertools import chain, count

from django.db import transaction

from feedback.classes.models import Classroom
from feedback.drills.models import Drill, Question


class Published(Exception):
    """The drill is published, so its questions cannot change."""


@contextmanager
def unpublished(drill: Drill) -> Iterator[None]:
    """Keeps the drill from being published, in another tab, halfway through a change."""
    with transaction.atomic():
        if not Drill.objects.select_for_update().filter(pk=drill.pk, published_at=None):
            raise Published
        yield


def append(drill: Drill, question: Question) -> None:
    last = drill.questions.last()
    question.drill, question.position = drill, last.position + 1 if last else 0
    question.save_with_essays()


def replace(old: Question, new: Question) -> None:
    # After a double click the old one has gone already.
    if Question.objects.filter(pk=old.pk).delete()[0]:
        new.drill, new.position = old.drill, old.position
        new.save_with_essays()


def move(drill: Drill, question: Question, step: int) -> None:
    questions = list(drill.questions.all())
    if question in questions:
        place = questions.index(question)
        questions.insert(max(place + step, 0), questions.pop(place))
        for position, each in enumerate(questions):
            each.position = position
        Question.objects.bulk_update(questions, ["position"])


def unused_title(classroom: Classroom, title: str) -> str:
    taken = set(classroom.drills.values_list("title", flat=True))
    titles = chain([title], (f"{title[:190]} {number}" for number in count(2)))
    return next(one for one in titles if one not in taken)


@transaction.atomic
def copy_of(drill: Drill, title: str) -> Drill:
    """Unpublished, so that a drill which has attempts can still be improved."""
    copy = drill.classroom.drills.create(
        title=unused_title(drill.classroom, title), focus=drill.focus
    )
    for question in drill.questions.prefetch_related("essays"):
        essays = list(question.essays.all())
        question.pk, question._state.adding, question.drill = None, True, copy
        question.save()
        question.essays.add(*essays)
    return copy
