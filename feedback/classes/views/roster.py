"""Resetting a student's password, and taking them out of a class."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from feedback.accounts.events import record
from feedback.accounts.http import Request
from feedback.accounts.models import Action, User
from feedback.classes.access import allowed_when_archived, get_membership
from feedback.classes.sharing import is_wholly_taught_by, reset_students_password


@allowed_when_archived
def new_password(request: Request, pk: int, student_pk: int) -> HttpResponse:
    """Open in an archived class too, whose students may still want to read their essays."""
    membership = get_membership(request.user, pk, student_pk, may_teach=False)
    if request.method != "POST":
        return redirect("classes:student", pk, student_pk)
    if not (request.user.is_administrator or is_wholly_taught_by(membership.student, request.user)):
        _ask_the_administrator(request, membership.student)
        return redirect("classes:student", pk, student_pk)
    password = reset_students_password(membership.student, request.user)
    context = {
        "classroom": membership.classroom,
        "student": membership.student,
        "password": password,
    }
    return render(request, "classes/new_password.html", context)


def _ask_the_administrator(request: Request, student: User) -> None:
    if administrators := User.objects.filter(is_administrator=True, is_active=True):
        record(Action.ASKED, request.user, student, also_tell=administrators)
        done = _("The administrator, %(name)s, has been asked. The password has not changed yet.")
        messages.info(request, done % {"name": administrators[0]})
    else:
        advice = _("This site has no administrator. On its computer, run: %(command)s")
        command = f"kanacheck reset-password {student.username}"
        messages.warning(request, advice % {"command": command})


@require_POST
def remove(request: Request, pk: int, student_pk: int) -> HttpResponse:
    membership = get_membership(request.user, pk, student_pk, may_teach=True)
    membership.delete()
    messages.success(request, _("%(name)s has left the class.") % {"name": membership.student})
    return redirect("classes:students", pk)
