"""One-time links that make a teacher. After the first teacher, there is no other way to be one."""

import hashlib
import secrets
from datetime import timedelta

from django.db.models import QuerySet
from django.urls import reverse
from django.utils import timezone

from feedback.accounts.models import User
from feedback.classes.models import Classroom, Invitation

LIFETIME = timedelta(days=7)


def invite(teacher: User, note: str, classroom: Classroom | None) -> str:
    """The path of a new invitation. Only a hash is kept, so it cannot be shown again."""
    Invitation.objects.filter(expires_at__lte=timezone.now()).delete()
    token = secrets.token_urlsafe(24)
    teacher.invitations.create(
        token_hash=_hash(token),
        note=note,
        classroom=classroom,
        expires_at=timezone.now() + LIFETIME,
    )
    return reverse("classes:accept_invitation", args=[token])


def open_invitations() -> QuerySet[Invitation]:
    unexpired = Invitation.objects.filter(expires_at__gt=timezone.now(), invited_by__is_active=True)
    return unexpired.exclude(classroom__archived=True).select_related("classroom", "invited_by")


def find_invitation(token: str) -> Invitation | None:
    return open_invitations().filter(token_hash=_hash(token)).first()


def use_up(invitation: Invitation) -> bool:
    """True for only one of two people who accept at the same moment."""
    deleted, _by_model = Invitation.objects.filter(pk=invitation.pk).delete()
    return bool(deleted)


def _hash(token: str) -> str:
    return hashlib.sha256(token.encode()).hexdigest()
