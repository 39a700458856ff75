from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from feedback.essays.access import get_draft
from feedback.essays.checking import check_draft
from feedback.review.changes import ReviewError, changing
from feedback.review.forms import ReturnForm
from feedback.review.views.page import render_review
from feedback.ui.http import Request


@require_safe
def review(request: Request, pk: int) -> HttpResponse:
    draft = get_draft(request.user, pk, "teacher")
    check_draft(draft)
    return render_review(request, draft)


@require_POST
def return_draft(request: Request, pk: int) -> HttpResponse:
    draft = get_draft(request.user, pk, "teacher")
    form = ReturnForm(request.POST)
    if not form.is_valid():
        return render_review(request, draft, _("The essay was not returned. See below."), form)
    try:
        with changing(draft, form.cleaned_data["version"]):
            draft.comment, draft.mark = form.cleaned_data["comment"], form.cleaned_data["mark"]
            draft.returned_at = timezone.now()
            draft.save(update_fields=["comment", "mark", "returned_at"])
    except ReviewError as error:
        return render_review(request, draft, str(error), form)
    messages.success(request, _("Returned to %(name)s.") % {"name": draft.essay.student})
    return redirect("review:queue", draft.essay.assignment_id)
