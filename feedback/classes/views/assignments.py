from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _

from feedback.classes.access import get_assignment, get_classroom
from feedback.classes.forms import AssignmentForm
from feedback.classes.models import Assignment
from feedback.ui.http import Request, posted


def new_assignment(request: Request, pk: int) -> HttpResponse:
    return _edit(request, Assignment(classroom=get_classroom(request.user, pk, "teacher")))


def edit_assignment(request: Request, pk: int) -> HttpResponse:
    return _edit(request, get_assignment(request.user, pk, "teacher"))


def _edit(request: Request, assignment: Assignment) -> HttpResponse:
    classroom = assignment.classroom
    with timezone.override(classroom.zone):
        form = AssignmentForm(posted(request), instance=assignment)
        if not form.is_valid():
            context = {"classroom": classroom, "form": form}
            return render(request, "classes/assignment_form.html", context)
    form.save()
    messages.success(request, _("The assignment is saved."))
    return redirect(classroom)
