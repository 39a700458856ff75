"""Who may see a drill: its class's teachers, and its students once it is published."""

from django.db.models import Q, QuerySet
from django.shortcuts import get_object_or_404

from feedback.accounts.models import User
from feedback.classes.access import Role, classrooms_of
from feedback.drills.models import Drill


def drills_of(user: User, role: Role) -> QuerySet[Drill]:
    taught = Q(classroom__in=classrooms_of(user, "teacher"))
    given = Q(classroom__in=classrooms_of(user, "student"), published_at__isnull=False)
    return Drill.objects.filter(
        {"teacher": taught, "student": given, "either": taught | given}[role]
    )


def get_drill(user: User, pk: int, role: Role) -> Drill:
    return get_object_or_404(drills_of(user, role).select_related("classroom"), pk=pk)
