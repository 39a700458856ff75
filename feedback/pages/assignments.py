"""Setting, editing and deleting an assignment, with a warning about the essays written for it."""

from django.contrib import messages
from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _

from feedback.accounts.http import Request
from feedback.classes.access import get_assignment, get_classroom
from feedback.classes.forms.assignments import AssignmentForm
from feedback.classes.models import Assignment
from feedback.essays.progress import begun
from feedback.ui.http import posted


def new_assignment(request: Request, pk: int) -> HttpResponse:
    classroom = get_classroom(request.user, pk, "teacher")
    assignment = Assignment(classroom=classroom)
    if previous := classroom.assignments.first():
        assignment.reveal = previous.reveal
    return _edit(request, assignment)


def edit_assignment(request: Request, pk: int) -> HttpResponse:
    return _edit(request, get_assignment(request.user, pk, "teacher"))


def _edit(request: Request, assignment: Assignment) -> HttpResponse:
    classroom = assignment.classroom
    with timezone.override(classroom.zone):
        form = AssignmentForm(posted(request), request.FILES or None, instance=assignment)
        if form.is_valid() and form.save_unless_stale():
            messages.success(request, _("The assignment is saved."))
            return redirect(classroom)
        context = {
            "classroom": classroom,
            "assignment": assignment,
            "form": form,
            "essay_count": begun(assignment.essays.all()).count() if assignment.pk else 0,
        }
        return render(request, "pages/assignment_form.html", context)


def delete_assignment(request: Request, pk: int) -> HttpResponse:
    assignment = get_assignment(request.user, pk, "teacher")
    essay_count = begun(assignment.essays.all()).count()
    # Agreeing to lose two essays is not agreeing to lose a third that has come since.
    if request.method == "POST" and request.POST.get("essays", "0") == str(essay_count):
        with transaction.atomic():
            assignment.delete()
        messages.success(request, _("“%(title)s” is deleted.") % {"title": assignment})
        return redirect(assignment.classroom)
    context = {
        "classroom": assignment.classroom,
        "assignment": assignment,
        "essay_count": essay_count,
    }
    return render(request, "pages/delete_assignment.html", context)
