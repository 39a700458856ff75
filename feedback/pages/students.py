"""A class's list of students, and one student with their essays and account."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from feedback.accounts.http import Request
from feedback.classes.access import get_classroom, get_membership
from feedback.classes.forms.names import RenameForm
from feedback.classes.sharing import is_wholly_taught_by
from feedback.essays.progress import latest_drafts
from feedback.ui.http import posted


@require_safe
def students(request: Request, pk: int) -> HttpResponse:
    classroom = get_classroom(request.user, pk, "teacher")
    memberships = classroom.memberships.select_related("student").order_by("student__username")
    context = {"classroom": classroom, "memberships": memberships}
    return render(request, "pages/students.html", context)


def student(request: Request, pk: int, student_pk: int) -> HttpResponse:
    membership = get_membership(request.user, pk, student_pk, may_teach=request.method != "POST")
    form = RenameForm(posted(request), membership.student)
    if form.is_valid():
        form.save()
        messages.success(request, _("The name is saved."))
        return redirect("classes:students", pk)
    essays = membership.student.essays.filter(assignment__classroom=pk)
    drafts = latest_drafts(essays).select_related("essay__assignment").order_by("-submitted_at")
    context = {
        "classroom": membership.classroom,
        "student": membership.student,
        "form": form,
        "drafts": drafts,
        "may_reset": request.user.is_administrator
        or is_wholly_taught_by(membership.student, request.user),
    }
    return render(request, "pages/student.html", context)
