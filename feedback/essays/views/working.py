"""What the editor asks for while a student writes."""

from http import HTTPStatus

from django import forms
from django.http import Http404, HttpResponse, JsonResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST
from django_htmx.http import retarget

from feedback.accounts.http import Request
from feedback.accounts.throttling import Throttled
from feedback.classes.access import allowed_when_archived
from feedback.classes.models import Reveal
from feedback.essays.access import get_essay, get_essay_to_write
from feedback.essays.checking import log_failure
from feedback.essays.forms import CheckForm, SaveForm
from feedback.essays.limits import CHECKS, cost_of_checking
from feedback.essays.models import Essay
from feedback.essays.submitting import StaleError, save_text
from feedback.essays.views.practice import closed_message
from feedback.essays.visibility import checker_level, notes_from_check


@require_POST
def save(request: Request, pk: int) -> HttpResponse:
    essay = get_essay_to_write(request.user, pk)
    form = SaveForm(request.POST)
    if not form.is_valid():
        return JsonResponse({"problem": _errors_of(form)}, status=HTTPStatus.UNPROCESSABLE_ENTITY)
    try:
        save_text(essay, form.cleaned_data["text"], form.cleaned_data["revision"])
    except Essay.DoesNotExist:
        raise Http404 from None  # It was deleted in this very moment.
    except StaleError:
        stored = {"revision": essay.revision, "text": essay.working_text}
        return JsonResponse(stored, status=HTTPStatus.CONFLICT)
    return JsonResponse({"revision": essay.revision})


@require_POST
def check(request: Request, pk: int) -> HttpResponse:
    essay = get_essay_to_write(request.user, pk)
    if checker_level(essay) == Reveal.NOTHING:
        return _refuse(request, _("Your teacher has turned the checker off for this assignment."))
    if not essay.assignment and (closed := closed_message(request.user)):
        return _refuse(request, closed)
    form = CheckForm(request.POST)
    if not form.is_valid():
        return _refuse(request, _errors_of(form))
    text = form.cleaned_data["text"]
    try:
        CHECKS.spend(request.user.pk, cost_of_checking(text))
    except Throttled as refusal:
        response = _refuse(request, refusal.message, HTTPStatus.TOO_MANY_REQUESTS)
        response["Retry-After"] = refusal.retry_after
        return response
    try:
        notes = notes_from_check(essay, text)
    except Exception as error:
        log_failure(f"Essay {essay.pk}", error)
        problem = _("The checker is not working just now. You can go on writing.")
        return _refuse(request, problem, HTTPStatus.SERVICE_UNAVAILABLE)
    standing = sum(not note.changed for note in notes)
    return render(request, "essays/_checked.html", {"notes": notes, "standing": standing})


@require_POST
@allowed_when_archived
def keep_out(request: Request, pk: int) -> HttpResponse:
    essay = get_essay(request.user, pk, "student")
    essay.keep_out_of_drills = "keep_out_of_drills" in request.POST
    essay.save(update_fields=["keep_out_of_drills"])
    return render(request, "essays/_keep_out.html#state", {"essay": essay})


def _errors_of(form: forms.Form) -> str:
    return " ".join(str(message) for messages in form.errors.values() for message in messages)


def _refuse(
    request: Request, problem: str, status: int = HTTPStatus.UNPROCESSABLE_ENTITY
) -> HttpResponse:
    """The message goes beside the button, and the notes already on the page stay."""
    response = render(request, "essays/_not_checked.html", {"problem": problem}, status=status)
    return retarget(response, "#check-result")
