"""A student's own page. It reads returned drafts only."""

from typing import Any

from django.http import HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.views.decorators.http import require_safe

from feedback.accounts.http import Request
from feedback.checker import CATEGORIES
from feedback.essays.access import essays_of
from feedback.essays.models import Draft, Flag
from feedback.essays.visibility import awaiting_revision, without_answer
from feedback.insights import totals
from feedback.insights.charts import trend
from feedback.insights.counting import count
from feedback.insights.selection import Example

_EXAMPLES_SHOWN = 3
_RECENT_ESSAYS = 2


@require_safe
def progress(request: Request) -> HttpResponse:
    counts = count(essays_of(request.user, "student"))
    rows = totals.over_time(counts)
    first_drafts = {c.draft.essay.assignment_id: c.draft.pk for c in reversed(counts)}
    newest_first = [error for _assignment, _when, total in reversed(rows) for error in total.errors]
    own = Draft.objects.filter(essay__student=request.user)
    to_correct = set(awaiting_revision(own).values_list("pk", flat=True))
    newest_first = [without_answer(e) if e.draft_id in to_correct else e for e in newest_first]
    recent = {totals.category_of(e) for *_, total in rows[-_RECENT_ESSAYS:] for e in total.errors}
    kinds = [
        _kind(category, errors, category in recent)
        for category, errors in totals.grouped(newest_first, totals.category_of).items()
    ]
    context = {
        "total": totals.total(counts),
        "trend": trend(
            rows, lambda assignment: reverse("essays:draft", args=[first_drafts[assignment.pk]])
        ),
        # What keeps coming back goes first, then what happened once, then what is over.
        "kinds": sorted(kinds, key=lambda kind: not kind["is_recent"]),
        "recent_essays": _RECENT_ESSAYS,
    }
    return render(request, "insights/progress.html", context)


def _kind(category: str, errors: list[Flag], is_recent: bool) -> dict[str, Any]:
    examples = [Example.of(error) for error in errors]
    return {
        "category": CATEGORIES[category],
        "errors": len(errors),
        "essays": len({error.draft.essay_id for error in errors}),
        "is_recent": is_recent,
        "examples": examples[:_EXAMPLES_SHOWN],
        "more": examples[_EXAMPLES_SHOWN:],
    }
