"""The red-pen copy."""

from typing import Any

from django.db.models import Prefetch, QuerySet
from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from feedback.accounts.http import Request
from feedback.classes.access import get_assignment
from feedback.essays.access import get_draft
from feedback.essays.models import Draft, Flag, Verdict
from feedback.essays.spans import segments
from feedback.essays.visibility import corrections_to_hand_back
from feedback.review.queueing import queued_drafts


@require_safe
def print_draft(request: Request, pk: int) -> HttpResponse:
    draft = get_draft(request.user, pk, "either")
    is_writer = draft.essay.student_id == request.user.pk
    drafts = Draft.objects.filter(pk=pk)
    if is_writer:
        # The teacher's marks wait until the essay is returned.
        drafts = drafts.exclude(returned_at=None)
    context = {"draft": draft, "assignment": draft.essay.assignment, "is_writer": is_writer}
    return render(request, "review/print.html", context | {"copies": _copies(drafts)})


@require_safe
def print_assignment(request: Request, pk: int) -> HttpResponse:
    """Each student's last returned draft, a page each."""
    assignment = get_assignment(request.user, pk, "teacher")
    essays = queued_drafts(assignment).values("essay")
    returned = Draft.objects.filter(essay__in=essays).exclude(returned_at=None)
    last = dict(returned.order_by("number").values_list("essay_id", "pk"))
    drafts = returned.filter(pk__in=last.values()).order_by("essay__student__display_name", "pk")
    context = {"assignment": assignment, "copies": _copies(drafts)}
    return render(request, "review/print.html", context)


def _copies(drafts: QuerySet[Draft]) -> list[dict[str, Any]]:
    accepted = Prefetch("flags", Flag.objects.filter(verdict=Verdict.ACCEPTED))
    drafts = drafts.select_related("essay__student", "essay__assignment")
    drafts = drafts.prefetch_related(accepted, "remarks")
    return [_copy(draft) for draft in drafts]


def _copy(draft: Draft) -> dict[str, Any]:
    pieces = segments(draft.text, corrections_to_hand_back(draft))
    flags = [piece.flag for piece in pieces if piece.flag]
    numbers = {flag: number for number, flag in enumerate(flags, 1)}
    numbered = [(piece.text, piece.flag, piece.flag and numbers[piece.flag]) for piece in pieces]
    return {"draft": draft, "pieces": numbered, "flags": flags}
