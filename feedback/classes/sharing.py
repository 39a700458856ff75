"""A student's password opens all their classes, so one teacher must never hold it for another's."""

from django.db.models import Exists, OuterRef, Q, QuerySet

from feedback.accounts.events import record
from feedback.accounts.models import Action, User
from feedback.accounts.passwords import replace_password, reset_password
from feedback.classes.models import Classroom

_WAYS_IN = ("students", "assignments__essays__student", "drills__attempts__student")
"""A student who has left a class can still read their work for it."""


def _classes_beyond(student: User | OuterRef, teacher: User) -> list[QuerySet[Classroom]]:
    others = Classroom.objects.exclude(teachers=teacher)
    return [others.filter(Q((way, student))) for way in _WAYS_IN]


def shared_among(students: list[User], teacher: User) -> set[int]:
    """The ids of those who are in, or have worked for, a class that she does not teach."""
    beyond = Q(*map(Exists, _classes_beyond(OuterRef("pk"), teacher)), _connector=Q.OR)
    among = User.objects.filter(beyond, pk__in=[student.pk for student in students])
    return set(among.values_list("pk", flat=True))


def is_wholly_taught_by(student: User, teacher: User) -> bool:
    return not student.is_teacher and not shared_among([student], teacher)


def reset_students_password(student: User, by: User) -> str:
    """Where the administrator reaches into others' classes, their teachers are told too."""
    beyond = [classroom for classes in _classes_beyond(student, by) for classroom in classes]
    others = User.objects.filter(classes_taught__in=beyond)
    return reset_password(student, by, also_tell=others)


def needs_own_password(student: User) -> bool:
    """A password from a teacher was safe until the student joined another class, or she left."""
    return any(
        not known.teacher.is_active or not is_wholly_taught_by(student, known.teacher)
        for known in student.password_known_to.select_related("teacher")
        if not known.teacher.is_administrator
    )


def end_passwords_reset_by(teacher: User) -> list[User]:
    """Of the students who are no longer hers alone. Returns them, since they now need new ones."""
    resets = teacher.known_passwords.filter(was_reset=True).select_related("student")
    ended = [known.student for known in resets if needs_own_password(known.student)]
    for student in ended:
        replace_password(student, None)
        teachers = User.objects.filter(classes_taught__students=student)
        record(Action.ENDED, teacher, student, also_tell=teachers)
    return ended
