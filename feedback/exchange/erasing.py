"""Deleting a student, and all that they wrote."""

from django.db import transaction
from django.db.models import Q

from feedback.accounts.models import User
from feedback.classes.models import Classroom
from feedback.drills.forgetting import forget_sentences_of


def may_be_deleted_by(student: User, teacher: User) -> bool:
    """A teacher cannot delete what belongs to another teacher's class."""
    theirs = Q(pk__in=student.memberships.values("classroom")) | Q(
        pk__in=student.essays.exclude(assignment=None).values("assignment__classroom")
    )
    elsewhere = Classroom.objects.filter(theirs).exclude(teachers=teacher)
    return not student.is_teacher and not elsewhere.exists()


def may_delete_themselves(student: User) -> bool:
    """Not while a teacher still needs their work."""
    return not student.is_teacher and not student.classes_joined.filter(archived=False).exists()


@transaction.atomic
def erase(student: User) -> None:
    forget_sentences_of(student)
    student.delete()
