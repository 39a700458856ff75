"""Sending files in."""

from http import HTTPStatus

from django.http import HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from feedback.accounts.http import Request
from feedback.classes.access import get_assignment, get_classroom
from feedback.exchange.forms import EssaysForm, OwnEssayForm, RosterForm
from feedback.exchange.imports.previewing import directory_of, preview_essays, preview_roster
from feedback.exchange.imports.running import current_imports
from feedback.ui.http import posted


def essays(request: Request, pk: int) -> HttpResponse:
    assignment = get_assignment(request.user, pk, "teacher")
    form = EssaysForm(posted(request), request.FILES or None, request.user)
    if form.is_bound:
        form.is_known = directory_of(assignment.classroom).knows
    if form.is_valid():
        return redirect(preview_essays(assignment, form.source, form.cleaned_data["upload"]))
    context = {
        "classroom": assignment.classroom,
        "assignment": assignment,
        "form": form,
        "imports": current_imports().filter(assignment=assignment),
    }
    return render(request, "exchange/upload_essays.html", context)


def roster(request: Request, pk: int) -> HttpResponse:
    classroom = get_classroom(request.user, pk, "teacher")
    form = RosterForm(posted(request), request.FILES or None, request.user)
    if form.is_valid():
        read = form.cleaned_data["upload"]
        return redirect(preview_roster(classroom, request.user, form.source, read))
    imports = current_imports().filter(classroom=classroom, assignment=None)
    context = {"classroom": classroom, "form": form, "imports": imports}
    return render(request, "exchange/upload_roster.html", context)


@require_POST
def read_file(request: Request) -> HttpResponse:
    """A student's file, as text for the editor. They submit it from there like any other."""
    form = OwnEssayForm(request.POST, request.FILES, request.user)
    if form.is_valid():
        text, notes = form.cleaned_data["upload"]
        return JsonResponse({"text": text} | ({"note": " ".join(notes)} if notes else {}))
    return JsonResponse({"error": form.errors["upload"][0]}, status=HTTPStatus.UNPROCESSABLE_ENTITY)
