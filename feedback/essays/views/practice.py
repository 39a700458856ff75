"""Writing outside assignments. No teacher sees it, and it is never submitted."""

from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models.functions import Left
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.formats import date_format
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from feedback.accounts.http import Request
from feedback.accounts.models import User
from feedback.classes.access import aids_closed_until
from feedback.essays.access import practice_of
from feedback.essays.limits import MAX_PRACTICE_TEXTS
from feedback.essays.models import Essay
from feedback.essays.views.editor import editor_page


def closed_message(student: User) -> str:
    """Empty unless a teacher has closed Free writing for now."""
    until = aids_closed_until(student)
    message = _("Your teacher has closed Free writing until %(when)s, but your texts are kept.")
    return message % {"when": date_format(until, "DATETIME_FORMAT")} if until else ""


@require_safe
def practice(request: Request) -> HttpResponse:
    if closed := closed_message(request.user):
        return render(request, "essays/practice.html", {"closed": closed})
    written = practice_of(request.user).exclude(working_text="").order_by("-updated_at", "-pk")
    rows = written.values("pk", "updated_at", opening=Left("working_text", 80))
    page = Paginator(rows, 30).get_page(request.GET.get("page"))
    return render(request, "essays/practice.html", {"page": page})


@require_POST
def new_practice(request: Request) -> HttpResponse:
    if aids_closed_until(request.user):
        return redirect("essays:practice")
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
    essay = get_object_or_404(practice_of(request.user), pk=pk)
    return (
        redirect("essays:practice")
        if aids_closed_until(request.user)
        else editor_page(request, essay)
    )


def delete_practice(request: Request, pk: int) -> HttpResponse:
    essay = get_object_or_404(practice_of(request.user), pk=pk)
    if request.method != "POST":
        return render(request, "essays/delete_practice.html", {"essay": essay})
    essay.delete()
    messages.success(request, _("The text is deleted."))
    return redirect("essays:practice")
