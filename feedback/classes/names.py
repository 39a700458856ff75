"""Keeping the names in a class apart, so that a teacher always knows whose essay it is."""

from collections.abc import Iterable
from itertools import count

from django.db import transaction

from feedback.accounts.models import NAME_LENGTH, User, look_of
from feedback.classes.models import Classroom


def names_in(classrooms: Iterable[Classroom], but: User | None = None) -> set[str]:
    """The students' names, as they look."""
    students = User.objects.filter(classes_joined__in=classrooms)
    if but:
        students = students.exclude(pk=but.pk)
    return set(map(look_of, students.values_list("display_name", flat=True)))


def distinct_name(name: str, taken: set[str]) -> str:
    """Anna, or else Anna (2), and so on."""
    if look_of(name) not in taken:
        return name
    numbered = (f"{name[: NAME_LENGTH - 7]} ({number})" for number in count(2))
    return next(other for other in numbered if look_of(other) not in taken)


@transaction.atomic
def enrol(student: User, classroom: Classroom) -> None:
    """Add a student, numbering their name if need be. The lock is for two Annas at once."""
    Classroom.objects.select_for_update().get(pk=classroom.pk)
    student.display_name = distinct_name(student.display_name, names_in([classroom], but=student))
    student.save(update_fields=["display_name"])
    classroom.students.add(student)
