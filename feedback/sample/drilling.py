"""The sample class's drill, and its students' answers."""

import random
from collections.abc import Sequence
from datetime import datetime, timedelta

from feedback.accounts.models import User
from feedback.classes.models import Assignment
from feedback.drills.asking import options_of
from feedback.drills.attempts import record_answer
from feedback.drills.making.focus import Focus
from feedback.drills.making.generating import generate_drill
from feedback.drills.models import Answer, Drill, Question
from feedback.drills.ticking import tick

_CHANCE_OF_RIGHT = 0.7


def add_taken_drill(assignment: Assignment, students: Sequence[User], when: datetime) -> None:
    """The last student stops halfway."""
    rng = random.Random(0)
    focus = Focus(assignment=assignment.pk)
    if not (drill := generate_drill(assignment.classroom, focus, assignment.title, rng)):
        return
    _tick_a_sentence(drill)
    Drill.objects.filter(pk=drill.pk).update(created_at=when, published_at=when)
    questions = list(drill.questions.all())
    for student in students:
        for question in questions[: len(questions) // 2] if student == students[-1] else questions:
            record_answer(drill, student, question, _reply(question, rng))
    taken = when + timedelta(days=1)
    drill.attempts.update(started_at=taken)
    drill.attempts.filter(finished_at__isnull=False).update(finished_at=taken)
    Answer.objects.filter(attempt__drill=drill).update(answered_at=taken)


def _tick_a_sentence(drill: Drill) -> None:
    question = drill.questions.exclude(error=None).first()
    if question:
        tick(drill, question, is_wanted=True)


def _reply(question: Question, rng: random.Random) -> list[str]:
    knows = rng.random() < _CHANCE_OF_RIGHT
    if not (options := options_of(question)):
        line = question.lines[0]
        return [line.right if knows else line.marked]
    values = [option.value for option in options if option.is_key == knows]
    return values if knows else [rng.choice(values)]
