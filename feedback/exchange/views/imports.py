"""One import: its preview, its progress and its result."""

from collections import Counter
from dataclasses import replace
from typing import Any

from django.contrib import messages
from django.db.models.functions import Left
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe
from django_htmx.http import HttpResponseClientRefresh

from corpus.files.plain import TextError
from feedback.accounts.http import Request
from feedback.classes.access import allowed_when_archived, classrooms_of
from feedback.exchange.imports import previewing, running
from feedback.exchange.imports.login_slips import slips_for, slips_of
from feedback.exchange.models import Import, ImportRow, Outcome
from feedback.exchange.readers.entries import explain
from feedback.exchange.readers.rosters import ROLES, Roster


@require_safe
def show(request: Request, pk: int) -> HttpResponse:
    batch = _get_import(request, pk)
    rows = batch.rows.select_related("student").defer("text").annotate(opening=Left("text", 60))
    context = _context(batch) | {"rows": rows}
    if not batch.confirmed_at:
        # Those that need the teacher come first.
        context["rows"] = sorted(rows, key=lambda row: (row.is_set_aside, not _needs_teacher(row)))
        context["students"] = previewing.students_on_offer(batch, request.user)
        context["problems"] = sum(bool(row.problem) for row in rows)
        context["unmatched"] = sum(_needs_teacher(row) and not row.problem for row in rows)
        context["set_aside"] = sum(row.is_set_aside and not row.problem for row in rows)
        if batch.sheet:
            context["columns"] = _columns(Roster.from_json(batch.sheet))
            context["roles"] = ROLES
        return render(request, "exchange/preview.html", context)
    if not batch.finished_at:
        return render(request, "exchange/progress.html", context | _progress(batch))
    counts = Counter(row.outcome.replace("-", "_") for row in rows)
    context |= {"counts": dict(counts), "slips": slips_of(batch)}
    return render(request, "exchange/result.html", context)


@require_POST
def choose_columns(request: Request, pk: int) -> HttpResponse:
    batch = _get_import(request, pk)
    if batch.sheet:
        roster = Roster.from_json(batch.sheet)
        roles = (request.POST.get(f"column-{number}", "") for number in range(len(roster.roles)))
        chosen = replace(roster, roles=[role if role in ROLES else "" for role in roles])
        try:
            previewing.use_roster(batch, request.user, chosen)
        except TextError as error:
            messages.error(request, explain(error))
    return redirect(batch)


@require_POST
def confirm(request: Request, pk: int) -> HttpResponse:
    batch = _get_import(request, pk)
    fields = {row: f"row-{row}" for row in batch.rows.values_list("pk", flat=True)}
    choices = {row: request.POST[name] for row, name in fields.items() if name in request.POST}
    previewing.confirm(batch, request.user, choices)
    return redirect(batch)


@allowed_when_archived
@require_POST
def step(request: Request, pk: int) -> HttpResponse:
    batch = _get_import(request, pk)
    is_running = batch.confirmed_at and not running.advance(batch)
    if not request.htmx:
        return redirect(batch)
    if is_running:
        return render(request, "exchange/progress.html#bar", _context(batch) | _progress(batch))
    return HttpResponseClientRefresh()


@allowed_when_archived
@require_POST
def delete(request: Request, pk: int) -> HttpResponse:
    """Only the record goes: its preview, and the means to print its slips."""
    batch = _get_import(request, pk)
    if batch.confirmed_at and not batch.finished_at:
        return redirect(batch)
    back = _context(batch)["back"]
    batch.delete()
    if batch.finished_at:
        messages.success(request, _("The login slips can no longer be shown."))
    return redirect(back)


@require_safe
def slips(request: Request, pk: int) -> HttpResponse:
    batch = _get_import(request, pk)
    address = request.build_absolute_uri(reverse("home"))
    context = {"slips": slips_for(batch, request.user), "address": address}
    return render(request, "exchange/slips.html", _context(batch) | context)


def _get_import(request: Request, pk: int) -> Import:
    imports = running.current_imports().filter(classroom__in=classrooms_of(request.user, "teacher"))
    return get_object_or_404(imports.select_related("classroom", "assignment"), pk=pk)


def _needs_teacher(row: ImportRow) -> bool:
    return not (row.student or row.new_account or row.is_set_aside)


def _columns(roster: Roster) -> list[dict[str, Any]]:
    table = roster.table
    return [
        {
            "number": number,
            "role": role,
            "header": "".join(table.header[number : number + 1]),
            "examples": examples[:3],
        }
        for number, role in enumerate(roster.roles)
        if (examples := table.column(number))
    ]


def _context(batch: Import) -> dict[str, Any]:
    if batch.assignment_id:
        back = reverse("review:queue", args=[batch.assignment_id])
    else:
        back = reverse("classes:students", args=[batch.classroom_id])
    return {
        "batch": batch,
        "classroom": batch.classroom,
        "assignment": batch.assignment,
        "back": back,
    }


def _progress(batch: Import) -> dict[str, Any]:
    rows = batch.rows.exclude(outcome=Outcome.LEFT_OUT)
    return {"total": rows.count(), "done": rows.exclude(outcome=Outcome.PENDING).count()}
