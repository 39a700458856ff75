"""A class's page, with the state of its essays, and deleting a class with all its work."""

from collections import defaultdict
from dataclasses import dataclass

from django.contrib import messages
from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from feedback.accounts.events import record
from feedback.accounts.http import Request
from feedback.accounts.models import Action, User, fold_name
from feedback.classes.access import allowed_when_archived, get_classroom, get_own_classroom, teaches
from feedback.classes.models import Assignment, Classroom
from feedback.essays.models import Draft, Essay
from feedback.essays.progress import begun, current_drafts


@dataclass
class _Row:
    assignment: Assignment
    drafts: list[Draft]
    """The newest of each essay that the reader may see: for a student, one at most."""

    @property
    def returned(self) -> int:
        return sum(draft.returned_at is not None for draft in self.drafts)

    @property
    def waiting(self) -> int:
        return len(self.drafts) - self.returned


@require_safe
def classroom(request: Request, pk: int) -> HttpResponse:
    classroom = get_classroom(request.user, pk, "either")
    teaching = teaches(request.user, classroom)
    drafts = (
        current_drafts(request.user, "either")
        .filter(essay__assignment__classroom=classroom)
        .select_related("essay")
        .defer("text", "essay__working_text")
    )
    by_assignment = defaultdict(list)
    for draft in drafts:
        by_assignment[draft.essay.assignment_id].append(draft)
    rows = [_Row(task, by_assignment[task.pk]) for task in classroom.assignments.all()]
    context = {
        "classroom": classroom,
        "teaching": teaching,
        "rows": rows,
        "student_count": classroom.memberships.count(),
    }
    return render(request, "pages/classroom.html", context)


@allowed_when_archived
def delete(request: Request, pk: int) -> HttpResponse:
    classroom = get_own_classroom(request.user, pk)
    if not classroom.archived:
        messages.warning(request, _("Archive the class before you delete it."))
        return redirect("classes:settings", pk)
    if fold_name(request.POST.get("name", "")) == fold_name(classroom.name):
        _delete_with_sample_students(classroom, request.user)
        messages.success(request, _("“%(title)s” is deleted.") % {"title": classroom})
        return redirect("home")
    essays = Essay.objects.filter(assignment__classroom=classroom)
    context = {"classroom": classroom, "essay_count": begun(essays).count()}
    return render(request, "pages/delete_classroom.html", context)


@transaction.atomic
def _delete_with_sample_students(classroom: Classroom, by: User) -> None:
    record(Action.DELETED, by, detail=classroom, also_tell=classroom.teachers.all())
    samples = list(classroom.students.filter(is_sample=True, is_teacher=False))
    classroom.delete()
    User.objects.filter(pk__in=[user.pk for user in samples], memberships=None).delete()
