"""Resetting a student's password, and taking them out of a class."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from feedback.accounts.http import Request
from feedback.accounts.passwords import reset_password
from feedback.classes.access import allowed_when_archived, get_membership


@allowed_when_archived
def new_password(request: Request, pk: int, student_pk: int) -> HttpResponse:
    """Open in an archived class too, whose students may still want to read their essays."""
    membership = get_membership(request.user, pk, student_pk, may_teach=False)
    if request.method != "POST":
        return redirect("classes:student", pk, student_pk)
    password = reset_password(membership.student)
    context = {
        "classroom": membership.classroom,
        "student": membership.student,
        "password": password,
    }
    return render(request, "classes/new_password.html", context)


@require_POST
def remove(request: Request, pk: int, student_pk: int) -> HttpResponse:
    membership = get_membership(request.user, pk, student_pk, may_teach=True)
    membership.delete()
    messages.success(request, _("%(name)s has left the class.") % {"name": membership.student})
    return redirect("classes:students", pk)
