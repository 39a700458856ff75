"""The comment, the mark and the rubric's scores, as values that a change can name."""

from decimal import Decimal
from typing import Any

from django.utils.translation import gettext as _

from feedback.classes.models import Assignment, Marking
from feedback.classes.points import read_points, show_points
from feedback.essays.models import Draft
from feedback.review.errors import ReviewError, changed_elsewhere, unreadable
from feedback.review.forms import NoteForm, cleaned

SCORE = "score-"


def typed_values(draft: Draft, assignment: Assignment) -> dict[str, str]:
    numbers = map(str, range(len(assignment.criteria)))
    scores = {SCORE + number: draft.scores.get(number, "") for number in numbers}
    return {"comment": draft.comment, "mark": draft.mark, **scores}


def change_typed_value(
    draft: Draft, assignment: Assignment, key: str, before: Any, after: Any
) -> None:
    """The draft must be locked."""
    values = typed_values(draft, assignment)
    if key not in values:
        raise ReviewError(_("The way this assignment is marked has changed. Reload the page."))
    if key.startswith(SCORE):
        criterion = assignment.criteria[int(key.removeprefix(SCORE))]
        text = _points(after, criterion.points, criterion.name)
    elif key == "mark":
        text = _mark(after, assignment)
    else:
        text = cleaned(NoteForm, {key: after})[key]
    if values[key] not in (before, text):
        raise changed_elsewhere()
    if key.startswith(SCORE):
        _score(draft, assignment, key.removeprefix(SCORE), text)
    else:
        setattr(draft, key, text)
    draft.save(update_fields=["comment", "mark", "scores"])


def _mark(typed: Any, assignment: Assignment) -> str:
    if assignment.marking == Marking.TEXT:
        return str(cleaned(NoteForm, {"mark": typed})["mark"])
    if assignment.marking != Marking.POINTS:
        raise ReviewError(_("The way this assignment is marked has changed. Reload the page."))
    return _points(typed, assignment.full_marks, _("Mark"))


def _points(typed: Any, most: int, label: str) -> str:
    if not isinstance(typed, str):
        raise unreadable()
    if not typed.strip():
        return ""
    if (points := read_points(typed, most)) is None:
        problem = _("%(label)s: give a number from 0 to %(most)d.")
        raise ReviewError(problem % {"label": label, "most": most})
    return show_points(points)


def _score(draft: Draft, assignment: Assignment, number: str, points: str) -> None:
    """A sum of some criteria would pass for a low mark, so there is none until all are scored."""
    draft.scores = {n: score for n, score in (draft.scores | {number: points}).items() if score}
    scores = [draft.scores.get(str(n), "") for n in range(len(assignment.criteria))]
    draft.mark = show_points(sum(map(Decimal, scores), Decimal())) if all(scores) else ""
