"""Whose writing a page is about: a class, narrowed to an assignment, a student or both."""

from dataclasses import dataclass
from typing import Any, TypeVar

from django.db.models import Model, QuerySet
from django.http import Http404
from django.urls import reverse
from django.utils.http import urlencode

from feedback.accounts.http import Request
from feedback.accounts.models import User
from feedback.classes.access import get_classroom
from feedback.classes.models import Assignment, Classroom
from feedback.essays.models import Essay

_Model = TypeVar("_Model", bound=Model)


@dataclass(frozen=True)
class Scope:
    classroom: Classroom
    assignment: Assignment | None = None
    student: User | None = None

    @property
    def narrowing(self) -> dict[str, int]:
        chosen = {"assignment": self.assignment, "student": self.student}
        return {name: thing.pk for name, thing in chosen.items() if thing}

    @property
    def essays(self) -> QuerySet[Essay]:
        """Those of students who have left the class are left out."""
        return Essay.objects.filter(
            assignment__classroom=self.classroom,
            student__classes_joined=self.classroom,
            **self.narrowing,
        )

    @property
    def query(self) -> str:
        return urlencode(self.narrowing)

    @property
    def context(self) -> dict[str, Any]:
        return {"scope": self, "classroom": self.classroom}

    def url(self, route: str, **query: object) -> str:
        return reverse(route, args=[self.classroom.pk], query={**self.narrowing, **query})

    def sentences_url(self, **query: object) -> str:
        return self.url("insights:sentences", **query)


def get_scope(request: Request, pk: int) -> Scope:
    classroom = get_classroom(request.user, pk, "teacher")
    return Scope(
        classroom,
        _one_of(classroom.assignments.all(), request.GET.get("assignment")),
        _one_of(classroom.students.all(), request.GET.get("student")),
    )


def _one_of(things: QuerySet[_Model], pk: str | None) -> _Model | None:
    if not pk:
        return None
    try:
        return things.get(pk=pk)
    except (ValueError, things.model.DoesNotExist):  # type: ignore[attr-defined]
        raise Http404 from None
