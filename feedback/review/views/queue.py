from django.db.models import Count, Q
from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from feedback.classes.access import get_assignment
from feedback.essays.models import Verdict
from feedback.essays.progress import latest_drafts
from feedback.ui.http import Request


@require_safe
def queue(request: Request, pk: int) -> HttpResponse:
    assignment = get_assignment(request.user, pk, "teacher")
    drafts = latest_drafts(assignment.essays.all()).annotate(
        flag_count=Count("flags", filter=~Q(flags__verdict=Verdict.REJECTED))
    )
    by_student = {draft.essay.student_id: draft for draft in drafts.select_related("essay")}
    students = assignment.classroom.students.order_by("display_name")
    context = {
        "classroom": assignment.classroom,
        "assignment": assignment,
        "rows": [(student, by_student.get(student.pk)) for student in students],
    }
    return render(request, "review/queue.html", context)
