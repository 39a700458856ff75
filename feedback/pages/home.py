"""The first page: what is waiting for this person, then their classes."""

from django.db.models import Count, F, QuerySet
from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from feedback.accounts.events import news_for
from feedback.accounts.http import Request
from feedback.accounts.models import User
from feedback.classes.access import classrooms_of
from feedback.classes.models import Assignment
from feedback.essays.models import Draft
from feedback.essays.progress import assignments_to_review, current_drafts
from feedback.school import disk

_RETURNED_SHOWN = 5


@require_safe
def home(request: Request) -> HttpResponse:
    user = request.user
    classrooms = classrooms_of(user, "either").annotate(
        student_count=Count("memberships", distinct=True),
        assignment_count=Count("assignments", distinct=True),
    )
    in_order = list(classrooms.order_by("name", "pk"))
    context = {
        "classrooms": [classroom for classroom in in_order if not classroom.archived],
        "archived": [classroom for classroom in in_order if classroom.archived],
        "disk": disk.room() if user.is_administrator else None,
        "events": news_for(user),
        "to_review": assignments_to_review(user),
        "to_write": _to_write(user),
        "returned": _returned(user),
    }
    return render(request, "pages/home.html", context)


def _to_write(student: User) -> QuerySet[Assignment]:
    submitted = student.essays.filter(drafts__isnull=False, assignment__isnull=False)
    return (
        Assignment.objects.filter(classroom__in=student.classes_joined.filter(archived=False))
        .exclude(pk__in=submitted.values("assignment"))
        .select_related("classroom")
        .order_by(F("due_at").asc(nulls_last=True), "pk")
    )


def _returned(student: User) -> QuerySet[Draft]:
    drafts = current_drafts(student, "student").filter(
        returned_at__isnull=False, essay__assignment__classroom__archived=False
    )
    newest_first = drafts.select_related("essay__assignment__classroom").order_by("-returned_at")
    return newest_first[:_RETURNED_SHOWN]
