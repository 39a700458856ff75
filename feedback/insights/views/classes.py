"""The teacher's pages. Each takes `assignment` and `student` in its query."""

from dataclasses import replace
from typing import Any

from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from feedback.accounts.http import Request
from feedback.insights import tables, totals
from feedback.insights.charts import percent, trend
from feedback.insights.counting import Counted, count
from feedback.insights.mixups import mixups, right_endings
from feedback.insights.scope import Scope, get_scope
from feedback.insights.selection import Selection
from feedback.insights.uses import all_uses

SENTENCES_A_PAGE = 50


@require_safe
def overview(request: Request, pk: int) -> HttpResponse:
    scope = get_scope(request, pk)
    counts = count(scope.essays)
    whole = totals.total(counts)
    context = {
        "total": whole,
        "trend": trend(
            totals.over_time(counts),
            lambda assignment: scope.sentences_url(assignment=assignment.pk),
        ),
        "categories": tables.categories(scope, whole.errors),
        "repeats": tables.repeats(scope, whole.errors),
        "students": [] if scope.student else _students(scope, counts),
    }
    return render(request, "insights/overview.html", scope.context | context)


@require_safe
def mixed_up(request: Request, pk: int) -> HttpResponse:
    scope = get_scope(request, pk)
    counts = count(scope.essays)
    uses = all_uses(counts)
    found = totals.grouped(mixups(counts, uses), lambda mixup: mixup.kind)
    diagonals = {"te-ta": right_endings(uses), "particle": []}
    context = {
        "total": totals.total(counts),
        "matrices": [
            tables.matrix(scope, kind, found[kind], diagonal)
            for kind, diagonal in diagonals.items()
            if kind in found
        ],
        "lists": [
            tables.pair_list(scope, kind, group)
            for kind, group in found.items()
            if kind not in diagonals
        ],
    }
    return render(request, "insights/mixups.html", scope.context | context)


@require_safe
def forms(request: Request, pk: int) -> HttpResponse:
    scope = get_scope(request, pk)
    counts = count(scope.essays)
    uses = all_uses(counts)
    context = {
        "total": totals.total(counts),
        "drill": totals.drill_subject([use.error for use in uses if use.error]),
        **tables.forms(scope, uses),
    }
    return render(request, "insights/forms.html", scope.context | context)


@require_safe
def sentences(request: Request, pk: int) -> HttpResponse:
    scope, selection = get_scope(request, pk), Selection.from_query(request.GET)
    examples = selection.examples(count(scope.essays))
    context = {
        "selection": selection,
        "page": Paginator(examples, SENTENCES_A_PAGE).get_page(request.GET.get("page")),
        "drill": selection.drill([example.error for example in examples if example.error]),
    }
    return render(request, "insights/sentences.html", scope.context | context)


def _students(scope: Scope, counts: list[Counted]) -> list[dict[str, Any]]:
    rows = totals.by_student(counts)
    return [
        {
            "student": student,
            "total": total,
            "width": percent(total.rate, rows[0][1].rate),
            "url": replace(scope, student=student).url("insights:overview"),
            "sentences_url": scope.sentences_url(student=student.pk),
        }
        for student, total in rows
    ]
