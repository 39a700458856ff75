"""Writing outside assignments. No teacher sees it, and it is never submitted."""

from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models.functions import Left
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from feedback.accounts.http import Request
from feedback.essays.access import practice_of
from feedback.essays.limits import MAX_PRACTICE_TEXTS
from feedback.essays.models import Essay
from feedback.essays.views.editor import editor_page


@require_safe
def practice(request: Request) -> HttpResponse:
    written = practice_of(request.user).exclude(working_text="").order_by("-updated_at", "-pk")
    rows = written.values("pk", "updated_at", opening=Left("working_text", 80))
    page = Paginator(rows, 30).get_page(request.GET.get("page"))
    return render(request, "essays/practice.html", {"page": page})


@require_POST
def new_practice(request: Request) -> HttpResponse:
    essays = practice_of(request.user)
    essay = essays.filter(working_text="").first()
    if not essay and essays.count() >= MAX_PRACTICE_TEXTS:
        problem = _("You can keep %(most)d texts. Delete one to start another.")
        messages.error(request, problem % {"most": MAX_PRACTICE_TEXTS})
        return redirect("essays:practice")
    essay = essay or Essay.objects.create(student=request.user)
    return redirect("essays:write_practice", essay.pk)


@require_safe
def write_practice(request: Request, pk: int) -> HttpResponse:
    return editor_page(request, get_object_or_404(practice_of(request.user), pk=pk))


def delete_practice(request: Request, pk: int) -> HttpResponse:
    essay = get_object_or_404(practice_of(request.user), pk=pk)
    if request.method != "POST":
        return render(request, "essays/delete_practice.html", {"essay": essay})
    essay.delete()
    messages.success(request, _("The text is deleted."))
    return redirect("essays:practice")
