"""Deleting a student, and all that they wrote."""

from django.db import transaction

from feedback.accounts.models import User
from feedback.drills.forgetting import forget_sentences_of


def may_delete_themselves(student: User) -> bool:
    """Not while a teacher still needs their work."""
    return not student.is_teacher and not student.classes_joined.filter(archived=False).exists()


@transaction.atomic
def erase(student: User) -> None:
    forget_sentences_of(student)
    student.delete()
