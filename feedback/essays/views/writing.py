from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from feedback.accounts.http import Request
from feedback.accounts.throttling import Throttled
from feedback.classes.access import get_assignment
from feedback.essays.forms import EssayForm, SaveForm
from feedback.essays.limits import SUBMISSIONS
from feedback.essays.models import Draft, Essay
from feedback.essays.submitting import StaleError, save_draft, save_text, stored_key
from feedback.essays.views.editor import editor_page


def write(request: Request, pk: int) -> HttpResponse:
    assignment = get_assignment(request.user, pk, "student")
    # Autosave goes to this essay's own address, which is closed to whoever signs in next.
    essay, _created = assignment.essays.get_or_create(student=request.user)
    if request.method != "POST":
        return editor_page(request, essay)
    form = EssayForm(request.POST)
    stale = False
    try:
        if draft := _hand_in(essay, form):
            messages.success(request, _("Your essay is submitted."))
            return redirect("essays:draft", draft.pk)
    except StaleError:
        stale = True
    except Throttled as refusal:
        form.add_error(None, refusal.message)
    except ValidationError as error:
        form.add_error(None, error)
    # The writer has now been told of the stored text, so their next try may replace it.
    form.data = request.POST.dict() | {"revision": essay.revision}
    return editor_page(request, essay, form, stale=stale)


def _hand_in(essay: Essay, form: EssayForm) -> Draft | None:
    if not form.is_valid():
        _keep_refused_text(essay, SaveForm(form.data))
        return None
    text, key = form.cleaned_data["text"], form.cleaned_data["key"]
    submission_key = stored_key(key, text)
    if repeat := essay.drafts.filter(submission_key=submission_key).first():
        return repeat
    save_text(essay, text, form.cleaned_data["revision"])
    latest = essay.drafts.last()
    if latest and latest.text == text and latest.submission_key != submission_key:
        raise ValidationError(_("You have already submitted this text. Change something first."))
    SUBMISSIONS.spend(essay.student_id)
    return save_draft(essay, text, key)


def _keep_refused_text(essay: Essay, form: SaveForm) -> None:
    if form.is_valid():
        save_text(essay, form.cleaned_data["text"], form.cleaned_data["revision"])
