"""Loading `class.toml`, whose essays go through the real checker like any others."""

import random
import tomllib
from collections.abc import Sequence
from datetime import timedelta
from functools import cache
from pathlib import Path
from typing import Any

from django.utils import timezone

from feedback.accounts.models import User
from feedback.classes.models import Classroom
from feedback.drills.generating import generate_drill
from feedback.drills.models import Drill
from feedback.drills.scoring import record_attempt
from feedback.essays.submitting import submit
from feedback.sample.reviewing import review_and_return

_DRILL_TAKERS = slice(2, None)
"""The first two students leave the drill for a visitor to take."""


@cache
def _sample() -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_name("class.toml").read_text("utf-8"))


def student_names() -> list[str]:
    return list(_sample()["students"])


def add_sample_class(teacher: User, students: Sequence[User] | None = None) -> Classroom:
    """Without `students`, one for each of `student_names()`, nobody can sign in as them."""
    students = students or [
        User.objects.create_named(name, is_sample=True) for name in student_names()
    ]
    classroom = Classroom.objects.create(
        name=_sample()["name"], time_zone="Asia/Tokyo", is_sample=True
    )
    classroom.teachers.add(teacher)
    classroom.students.add(*students)
    writers = dict(zip(student_names(), students, strict=True))
    for table in _sample()["assignment"]:
        _add_assignment(classroom, table, writers)
    rng = random.Random(0)
    if drill := generate_drill(classroom.assignments.earliest("pk"), rng):
        _publish_and_take(drill, students[_DRILL_TAKERS], rng)
    return classroom


def _add_assignment(classroom: Classroom, table: dict[str, Any], writers: dict[str, User]) -> None:
    evening = timezone.localtime(timezone=classroom.zone).replace(hour=18, minute=0, second=0)
    assignment = classroom.assignments.create(
        title=table["title"],
        prompt=table["prompt"],
        min_length=80,
        max_length=300,
        due_at=evening + timedelta(days=table["due_in_days"]),
    )
    handed_in = evening + timedelta(days=min(table["due_in_days"], 0) - 1)
    for place, entry in enumerate(table.get("essay", [])):
        essay = assignment.essays.create(student=writers[entry["student"]])
        draft = submit(essay, entry["text"], "sample")
        draft.submitted_at = handed_in - timedelta(minutes=47 * place)
        draft.save()
        if "comment" in entry:
            review_and_return(draft, entry["errors"], entry["comment"], entry["mark"])


def _publish_and_take(drill: Drill, students: Sequence[User], rng: random.Random) -> None:
    drill.published_at = timezone.now()
    drill.save()
    questions = [list(question.choices.all()) for question in drill.questions.all()]
    for student in students:
        chosen = [
            rng.choices(choices, [7 if choice.is_answer else 1 for choice in choices])[0]
            for choices in questions
        ]
        record_attempt(drill, student, chosen)
