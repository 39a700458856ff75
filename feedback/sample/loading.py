"""Loading `class.toml`, whose essays go through the real checker like any others."""

import tomllib
from collections.abc import Sequence
from datetime import datetime, timedelta
from functools import cache
from pathlib import Path
from typing import Any

from django.utils import timezone

from feedback.accounts.models import User
from feedback.classes.models import Assignment, Classroom, Marking
from feedback.essays.models import Essay
from feedback.essays.submitting import submit
from feedback.sample.drilling import add_taken_drill
from feedback.sample.reviewing import judge_flags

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
    # In order of time, so that the drill holds only what its teacher had by then.
    for table in _sample()["assignment"]:
        assignment, due = _add_assignment(classroom, table)
        for place, entry in enumerate(table["essay"]):
            handed_in = min(due, _evening(classroom)) - timedelta(days=2, minutes=-47 * place)
            _add_essay(
                assignment.essays.create(student=writers[entry["student"]]), entry, handed_in
            )
        if days := table.get("drill_after_days"):
            add_taken_drill(assignment, students[_DRILL_TAKERS], due + timedelta(days=days))
    return classroom


def _evening(classroom: Classroom) -> datetime:
    now = timezone.localtime(timezone=classroom.zone)
    return now.replace(hour=18, minute=0, second=0, microsecond=0)


def _add_assignment(classroom: Classroom, table: dict[str, Any]) -> tuple[Assignment, datetime]:
    due = _evening(classroom) + timedelta(days=table["due_in_days"])
    assignment = classroom.assignments.create(
        title=table["title"],
        prompt=table["prompt"],
        min_length=80,
        max_length=300,
        due_at=due,
        marking=Marking.POINTS,
        target_grammar=table.get("grammar", []),
    )
    classroom.assignments.filter(pk=assignment.pk).update(created_at=due - timedelta(days=7))
    return assignment, due


def _add_essay(essay: Essay, entry: dict[str, Any], handed_in: datetime) -> None:
    text, errors = entry["text"], entry.get("errors", [])
    _add_draft(essay, text, errors, entry, handed_in)
    if (revision := entry.get("revision")) is not None:
        left = [error for error in errors if error[0] in revision.get("leaves", [])]
        for wrong, right, _category in (error for error in errors if error not in left):
            text = text.replace(wrong, right, 1)
        _add_draft(essay, text, left, revision, handed_in + timedelta(days=4))
    Essay.objects.filter(pk=essay.pk).update(created_at=handed_in, updated_at=handed_in)


def _add_draft(
    essay: Essay, text: str, errors: list[list[str]], review: dict[str, Any], handed_in: datetime
) -> None:
    draft = submit(essay, text, "sample")
    draft.submitted_at = handed_in
    if "comment" in review:
        judge_flags(draft, errors)
        draft.comment, draft.mark = review["comment"], review["mark"]
        draft.returned_at = handed_in + timedelta(days=2, hours=20)
    draft.save()
