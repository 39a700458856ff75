"""Who may see a class and its assignments. Outsiders get 404, which tells them nothing."""

from collections.abc import Callable
from datetime import datetime
from typing import Any, Literal, TypeVar

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.utils import timezone

from feedback.accounts.models import User
from feedback.classes.models import Assignment, Classroom, Membership

Role = Literal["teacher", "student", "either"]
_View = TypeVar("_View", bound=Callable[..., Any])


def classrooms_of(user: User, role: Role) -> QuerySet[Classroom]:
    if role == "either":
        return classrooms_of(user, "teacher") | classrooms_of(user, "student")
    own = user.classes_taught if role == "teacher" else user.classes_joined
    return Classroom.objects.filter(pk__in=own.values("pk"))


def teaches(user: User, classroom: Classroom) -> bool:
    return user.is_teacher and classroom.teachers.filter(pk=user.pk).exists()


def get_classroom(user: User, pk: int, role: Role) -> Classroom:
    return get_object_or_404(classrooms_of(user, role), pk=pk)


def get_own_classroom(user: User, pk: int) -> Classroom:
    return get_object_or_404(classrooms_of(user, "teacher"), pk=pk, owner=user)


def aids_closed_until(student: User) -> datetime | None:
    """In the time zone of the class that has closed Free writing and the API for longest."""
    closing = student.classes_joined.filter(archived=False, aids_closed_until__gt=timezone.now())
    classroom = closing.order_by("aids_closed_until").last()
    return timezone.localtime(classroom.aids_closed_until, classroom.zone) if classroom else None


def get_assignment(user: User, pk: int, role: Role) -> Assignment:
    assignments = Assignment.objects.filter(classroom__in=classrooms_of(user, role))
    return get_object_or_404(assignments.select_related("classroom"), pk=pk)


def get_membership(user: User, pk: int, student_pk: int, may_teach: bool) -> Membership:
    """A teacher can be a student in a colleague's class, who must not take over their account."""
    memberships = get_classroom(user, pk, "teacher").memberships.select_related("student")
    if not may_teach:
        memberships = memberships.filter(student__is_teacher=False)
    return get_object_or_404(memberships, student=student_pk)


def allowed_when_archived(view: _View) -> _View:
    """For a view whose POST changes none of the class's work, such as an export.

    Every other post to an archived class is turned away before it reaches its view.
    """
    view.allowed_when_archived = True  # type: ignore[attr-defined]
    return view
