"""A teacher's bank of saved comments."""

from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from feedback.accounts.http import Request
from feedback.review.forms import SavedCommentForm

MAX_SAVED_COMMENTS = 500


@require_POST
def save(request: Request) -> HttpResponse:
    if not request.user.is_teacher:
        raise Http404
    bank, form = request.user.saved_comments, SavedCommentForm(request.POST)
    if form.is_valid() and bank.count() >= MAX_SAVED_COMMENTS:
        full = _("You can keep %(most)d comments. Delete one first.")
        form.add_error("text", full % {"most": MAX_SAVED_COMMENTS})
    if not form.is_valid():
        return _render_bank(request, form, status=422)
    if not bank.filter(text=form.cleaned_data["text"]).exists():
        bank.create(text=form.cleaned_data["text"])
    return _render_bank(request, SavedCommentForm())


@require_POST
def delete(request: Request, pk: int) -> HttpResponse:
    get_object_or_404(request.user.saved_comments, pk=pk).delete()
    return _render_bank(request, SavedCommentForm(initial={"text": request.POST.get("text")}))


def _render_bank(request: Request, form: SavedCommentForm, status: int = 200) -> HttpResponse:
    context = {"saved_comments": request.user.saved_comments.all(), "comment_form": form}
    return render(request, "review/_bank.html#contents", context, status=status)
