"""Who may see a class and its assignments. Outsiders get 404, which tells them nothing."""

from typing import Literal

from django.db.models import Q, QuerySet
from django.shortcuts import get_object_or_404

from feedback.accounts.models import User
from feedback.classes.models import Assignment, Classroom

Role = Literal["teacher", "student", "either"]


def classrooms_of(user: User, role: Role) -> QuerySet[Classroom]:
    taught = Q(pk__in=user.classes_taught.values("pk"))
    joined = Q(pk__in=user.classes_joined.values("pk"))
    return Classroom.objects.filter(
        {"teacher": taught, "student": joined, "either": taught | joined}[role]
    )


def teaches(user: User, classroom: Classroom) -> bool:
    return user.is_teacher and classroom.teachers.filter(pk=user.pk).exists()


def get_classroom(user: User, pk: int, role: Role) -> Classroom:
    return get_object_or_404(classrooms_of(user, role), pk=pk)


def get_assignment(user: User, pk: int, role: Role) -> Assignment:
    assignments = Assignment.objects.filter(classroom__in=classrooms_of(user, role))
    return get_object_or_404(assignments.select_related("classroom"), pk=pk)
