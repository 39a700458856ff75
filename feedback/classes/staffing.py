"""Changing who owns and teaches a class."""

from django.db import transaction
from django.utils.translation import gettext as _

from feedback.accounts.events import record
from feedback.accounts.models import Action, User
from feedback.classes.models import Classroom
from feedback.classes.sharing import end_passwords_reset_by


@transaction.atomic
def add(classroom: Classroom, teacher: User, by: User) -> None:
    record(Action.ADDED, by, teacher, classroom, also_tell=classroom.teachers.all())
    classroom.add_teacher(teacher)


@transaction.atomic
def hand_over(classroom: Classroom, teacher: User, by: User) -> None:
    """The old owner stays, as a co-teacher."""
    Classroom.objects.select_for_update().get(pk=classroom.pk)
    record(Action.MOVED, by, teacher, classroom, also_tell=classroom.teachers.all())
    classroom.add_teacher(teacher)
    classroom.owner = teacher
    classroom.save(update_fields=["owner"])
    classroom.invitations.all().delete()


@transaction.atomic
def remove(classroom: Classroom, teacher: User, by: User) -> list[User] | None:
    """The students who now need new passwords. None if the teacher owns the class, and stays."""
    if not classroom.remove_teacher(teacher):
        return None
    if teacher == by:
        record(Action.LEFT, by, detail=classroom, also_tell=classroom.teachers.all())
    else:
        record(Action.REMOVED, by, teacher, classroom)
        if not teacher.is_administrator:
            record(Action.BARRED, by, teacher)
            User.objects.filter(pk=teacher.pk).update(may_invite=False)
            teacher.invitations.all().delete()
    return end_passwords_reset_by(teacher)


def about_ended_passwords(students: list[User]) -> str:
    message = _(
        "The passwords that this teacher had reset no longer work. Reset them for: %(names)s."
    )
    return message % {"names": ", ".join(map(str, students))}
