"""A class's students, as their teacher manages them."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from feedback.accounts.forms import RenameForm
from feedback.accounts.passwords import reset_password
from feedback.classes.access import get_classroom
from feedback.classes.archiving import allowed_when_archived
from feedback.classes.models import Membership
from feedback.essays.progress import latest_drafts
from feedback.ui.http import Request, posted


@require_safe
def students(request: Request, pk: int) -> HttpResponse:
    classroom = get_classroom(request.user, pk, "teacher")
    memberships = classroom.memberships.select_related("student").order_by("student__username")
    context = {"classroom": classroom, "memberships": memberships}
    return render(request, "classes/students.html", context)


def student(request: Request, pk: int, student_pk: int) -> HttpResponse:
    membership = _get_membership(request, pk, student_pk, may_teach=request.method != "POST")
    form = RenameForm(posted(request), membership.student)
    if form.is_valid():
        form.save()
        messages.success(request, _("The name is saved."))
        return redirect("classes:students", pk)
    essays = membership.student.essays.filter(assignment__classroom=pk)
    drafts = latest_drafts(essays).select_related("essay__assignment").order_by("-submitted_at")
    return _page(request, "classes/student.html", membership, form=form, drafts=drafts)


@allowed_when_archived
def new_password(request: Request, pk: int, student_pk: int) -> HttpResponse:
    """Open in an archived class too, whose students may still want to read their essays."""
    membership = _get_membership(request, pk, student_pk, may_teach=False)
    if request.method != "POST":
        return redirect("classes:student", pk, student_pk)
    password = reset_password(membership.student)
    return _page(request, "classes/new_password.html", membership, password=password)


@require_POST
def remove(request: Request, pk: int, student_pk: int) -> HttpResponse:
    membership = _get_membership(request, pk, student_pk, may_teach=True)
    membership.delete()
    messages.success(request, _("%(name)s has left the class.") % {"name": membership.student})
    return redirect("classes:students", pk)


def _get_membership(request: Request, pk: int, student_pk: int, may_teach: bool) -> Membership:
    """A teacher can be a student in a colleague's class, who must not take over their account."""
    memberships = get_classroom(request.user, pk, "teacher").memberships.select_related("student")
    if not may_teach:
        memberships = memberships.filter(student__is_teacher=False)
    return get_object_or_404(memberships, student=student_pk)


def _page(request: Request, template: str, membership: Membership, **more: object) -> HttpResponse:
    context = {"classroom": membership.classroom, "student": membership.student, **more}
    return render(request, template, context)
