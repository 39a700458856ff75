"""The administrator's pages: teachers, classes and the log. She sees no class's work here."""

from django.contrib import messages
from django.core.paginator import Paginator
from django.db import transaction
from django.db.models import Count
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from feedback.accounts.events import record
from feedback.accounts.http import Request
from feedback.accounts.models import Action, Event, User
from feedback.accounts.passwords import reset_password
from feedback.classes import staffing
from feedback.classes.models import Classroom
from feedback.classes.sharing import end_passwords_reset_by, reset_students_password
from feedback.school.access import require_administrator
from feedback.school.forms import MoveForm, StudentForm
from feedback.ui.http import posted


def teachers(request: Request) -> HttpResponse:
    require_administrator(request.user)
    form = StudentForm(posted(request))
    if form.is_valid():
        student = form.cleaned_data["student"]
        return _show_password(request, student, reset_students_password(student, request.user))
    listed = User.objects.filter(is_teacher=True).annotate(class_count=Count("classes_taught"))
    context = {"teachers": listed.order_by("-is_active", "display_name", "pk"), "form": form}
    return render(request, "school/teachers.html", context)


@require_safe
def teacher(request: Request, pk: int) -> HttpResponse:
    found = _get_teacher(request, pk)
    return render(
        request, "school/teacher.html", {"teacher": found, "owned": found.classes_owned.all()}
    )


@require_POST
def reset(request: Request, pk: int) -> HttpResponse:
    found = _get_teacher(request, pk)
    colleagues = User.objects.filter(classes_taught__in=found.classes_taught.all())
    return _show_password(request, found, reset_password(found, request.user, colleagues))


@require_POST
@transaction.atomic
def close(request: Request, pk: int, is_closed: bool) -> HttpResponse:
    found = _get_teacher(request, pk)
    if User.objects.filter(pk=pk, is_active=is_closed).update(is_active=not is_closed):
        colleagues = User.objects.filter(classes_taught__in=found.classes_taught.all())
        record(
            Action.CLOSED if is_closed else Action.REOPENED,
            request.user,
            found,
            also_tell=colleagues,
        )
    if is_closed:
        found.invitations.all().delete()
        found.api_tokens.all().delete()
        if ended := end_passwords_reset_by(found):
            messages.warning(request, staffing.about_ended_passwords(ended))
    messages.success(
        request, _("The account is closed.") if is_closed else _("The account is open.")
    )
    return redirect("school:teacher", pk)


@require_POST
def let_invite(request: Request, pk: int) -> HttpResponse:
    found = _get_teacher(request, pk)
    if User.objects.filter(pk=pk, may_invite=False).update(may_invite=True):
        record(Action.MAY_INVITE, request.user, found)
    return redirect("school:teacher", pk)


@require_safe
def classes(request: Request) -> HttpResponse:
    require_administrator(request.user)
    listed = Classroom.objects.select_related("owner").annotate(student_count=Count("memberships"))
    page = Paginator(listed.order_by("archived", "name", "pk"), 100).get_page(
        request.GET.get("page")
    )
    return render(request, "school/classes.html", {"page": page})


def move(request: Request, pk: int) -> HttpResponse:
    require_administrator(request.user)
    classroom, form = get_object_or_404(Classroom, pk=pk), MoveForm(posted(request))
    if not form.is_valid():
        return render(request, "school/move.html", {"classroom": classroom, "form": form})
    old, new = classroom.owner, form.cleaned_data["teacher"]
    with transaction.atomic():
        staffing.hand_over(classroom, new, request.user)
        if (
            old
            and not form.cleaned_data["stays"]
            and classroom.remove_teacher(old)
            and (ended := end_passwords_reset_by(old))
        ):
            messages.warning(request, staffing.about_ended_passwords(ended))
    messages.success(request, _("%(name)s now owns this class.") % {"name": new})
    return redirect("school:classes")


@require_safe
def log(request: Request) -> HttpResponse:
    require_administrator(request.user)
    events = Paginator(Event.objects.select_related("actor", "subject"), 100)
    return render(request, "school/log.html", {"page": events.get_page(request.GET.get("page"))})


def _get_teacher(request: Request, pk: int) -> User:
    """Not herself, since she would be locked out."""
    require_administrator(request.user)
    return get_object_or_404(User.objects.exclude(pk=request.user.pk), pk=pk, is_teacher=True)


def _show_password(request: Request, user: User, password: str) -> HttpResponse:
    return render(request, "classes/new_password.html", {"student": user, "password": password})
