"""Who may see an essay: its writer, and the teachers of the class it was written for."""

from django.db.models import Q, QuerySet
from django.shortcuts import get_object_or_404

from feedback.accounts.models import User
from feedback.classes.access import Role, classrooms_of
from feedback.essays.models import Draft, Essay


def essays_of(user: User, role: Role) -> QuerySet[Essay]:
    own = Q(student=user)
    if role == "student":
        return Essay.objects.filter(own)
    taught = Q(assignment__classroom__in=classrooms_of(user, "teacher"))
    return Essay.objects.filter(taught if role == "teacher" else taught | own)


def get_essay(user: User, pk: int, role: Role) -> Essay:
    essays = essays_of(user, role).select_related("student", "assignment__classroom")
    return get_object_or_404(essays, pk=pk)


def get_essay_to_write(user: User, pk: int) -> Essay:
    """A student who has left a class can still read their drafts, but not write for it."""
    open_to_them = Q(assignment=None) | Q(assignment__classroom__in=classrooms_of(user, "student"))
    essays = essays_of(user, "student").filter(open_to_them)
    return get_object_or_404(essays.select_related("assignment__classroom"), pk=pk)


def practice_of(user: User) -> QuerySet[Essay]:
    return essays_of(user, "student").filter(assignment=None)


def get_draft(user: User, pk: int, role: Role) -> Draft:
    drafts = Draft.objects.filter(essay__in=essays_of(user, role))
    return get_object_or_404(
        drafts.select_related("essay__student", "essay__assignment__classroom"), pk=pk
    )
