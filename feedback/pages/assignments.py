"""Setting, editing, copying and deleting an assignment."""

import json
from decimal import Decimal
from typing import Any

from django.contrib import messages
from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _

from feedback.accounts.http import Request
from feedback.accounts.models import User
from feedback.classes.access import (
    allowed_when_archived,
    classrooms_of,
    get_assignment,
    get_classroom,
)
from feedback.classes.forms.assignments import AssignmentForm, CopyForm
from feedback.classes.forms.marking import Given
from feedback.classes.models import Assignment, Marking
from feedback.essays.models import Draft
from feedback.essays.progress import begun
from feedback.ui.http import posted


def new_assignment(request: Request, pk: int) -> HttpResponse:
    classroom = get_classroom(request.user, pk, "teacher")
    assignment = Assignment(classroom=classroom)
    initial: dict[str, Any] = {"marking": Marking.POINTS}
    if previous := classroom.assignments.first():
        assignment.reveal = previous.reveal
        if previous.marking != Marking.TEXT:
            initial = {
                name: getattr(previous, name) for name in ("marking", "full_marks", "rubric")
            }
    return _edit(request, assignment, initial)


def edit_assignment(request: Request, pk: int) -> HttpResponse:
    return _edit(request, get_assignment(request.user, pk, "teacher"))


def _edit(
    request: Request, assignment: Assignment, initial: dict[str, Any] | None = None
) -> HttpResponse:
    classroom = assignment.classroom
    with timezone.override(classroom.zone):
        form = AssignmentForm(
            posted(request),
            request.FILES or None,
            instance=assignment,
            initial=initial,
            uploader=request.user,
            given=_marks_given(assignment),
        )
        if form.is_valid() and form.save_unless_stale():
            messages.success(request, _("The assignment is saved."))
            return redirect(classroom)
        context = {
            "classroom": classroom,
            "assignment": assignment,
            "form": form,
            "rubrics": _rubrics_of(request.user),
            "essay_count": begun(assignment.essays.all()).count() if assignment.pk else 0,
        }
        return render(request, "pages/assignment_form.html", context)


def _marks_given(assignment: Assignment) -> Given:
    drafts = Draft.objects.filter(essay__assignment=assignment.pk or 0)
    rows = list(drafts.values_list("mark", "scores"))
    points = (assignment.points_of(mark) for mark, _scores in rows)
    return Given(
        max(filter(None, points), default=Decimal()), any(scores for _mark, scores in rows)
    )


def _rubrics_of(teacher: User) -> list[tuple[str, str]]:
    """Each that her classes have used, newest first: its criteria in words, and as JSON."""
    used = Assignment.objects.filter(classroom__teachers=teacher, marking=Marking.RUBRIC)
    rubrics = {json.dumps(rubric): rubric for rubric in used.values_list("rubric", flat=True)[:200]}
    return [
        (", ".join(f"{name} {points}" for name, points in rubric), data)
        for data, rubric in rubrics.items()
    ]


@allowed_when_archived
def copy_assignment(request: Request, pk: int) -> HttpResponse:
    """Last term's class is archived, and is just where a teacher copies from."""
    assignment = get_assignment(request.user, pk, "teacher")
    classrooms = classrooms_of(request.user, "teacher").filter(archived=False)
    form = CopyForm(posted(request), classrooms)
    if form.is_valid():
        copy = form.copy(assignment)
        messages.success(request, _("The assignment is copied, without its due date."))
        return redirect("classes:edit_assignment", copy.pk)
    form.initial["classroom"] = classrooms.exclude(pk=assignment.classroom_id).first()
    context = {"assignment": assignment, "form": form, "has_classes": classrooms.exists()}
    return render(request, "pages/copy_assignment.html", context)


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
