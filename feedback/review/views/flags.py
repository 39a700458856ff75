from collections.abc import Callable

from django.http import HttpResponse
from django.views.decorators.http import require_POST

from feedback.essays.access import get_draft, get_flag
from feedback.essays.models import Draft, Flag
from feedback.review.changes import ReviewError, changing, save_flag
from feedback.review.forms import ChangeForm, CorrectionForm, MissedErrorForm, VerdictForm
from feedback.review.views.page import render_review
from feedback.ui.http import Request


@require_POST
def judge(request: Request, pk: int) -> HttpResponse:
    flag = get_flag(request.user, pk)
    form = VerdictForm(request.POST)

    def judged() -> Flag:
        flag.verdict = form.cleaned_data["verdict"]
        return flag

    return _apply(request, flag.draft, form, judged)


@require_POST
def edit(request: Request, pk: int) -> HttpResponse:
    flag = get_flag(request.user, pk)
    form = CorrectionForm(request.POST)
    return _apply(request, flag.draft, form, lambda: form.correct(flag))


@require_POST
def add(request: Request, pk: int) -> HttpResponse:
    draft = get_draft(request.user, pk, "teacher")
    form = MissedErrorForm(request.POST, draft)
    return _apply(request, draft, form, form.new_flag)


def _apply(
    request: Request, draft: Draft, form: ChangeForm, changed: Callable[[], Flag]
) -> HttpResponse:
    if not form.is_valid():
        errors = form.non_field_errors() or next(iter(form.errors.values()))
        return render_review(request, draft, str(errors[0]))
    try:
        with changing(draft, form.cleaned_data["version"]):
            save_flag(changed())
    except ReviewError as error:
        return render_review(request, draft, str(error))
    return render_review(request, draft)
