from collections import defaultdict
from dataclasses import dataclass

from django.contrib import messages
from django.db import transaction
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from feedback.classes.access import get_classroom, teaches
from feedback.classes.forms.classrooms import ClassroomForm
from feedback.classes.models import Assignment
from feedback.classes.standing import current_drafts
from feedback.essays.models import Draft
from feedback.ui.http import Request, posted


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


def new_classroom(request: Request) -> HttpResponse:
    if not request.user.is_teacher:
        raise Http404
    form = ClassroomForm(posted(request))
    if not form.is_valid():
        return render(request, "classes/new_classroom.html", {"form": form})
    with transaction.atomic():
        classroom = form.save()
        classroom.teachers.add(request.user)
    messages.success(request, _("Your class is ready. Now give it an assignment."))
    return redirect(classroom)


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
    return render(request, "classes/classroom.html", context)
