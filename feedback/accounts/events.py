"""The log of what is done to others' accounts and classes, and telling them of it."""

from collections.abc import Iterable
from datetime import timedelta

from django.db.models import QuerySet
from django.utils import timezone

from feedback.accounts.models import Action, Event, User

_NEWS_FOR = timedelta(days=7)


def record(
    action: Action,
    actor: User | None,
    subject: User | None = None,
    detail: object = "",
    also_tell: Iterable[User] = (),
) -> None:
    event = Event.objects.create(action=action, actor=actor, subject=subject, detail=str(detail))
    event.told.set({user for user in (subject, *also_tell) if user and user != actor})


def notices_of(user: User) -> QuerySet[Event]:
    return user.notices.select_related("actor", "subject")


def news_for(user: User) -> QuerySet[Event]:
    """They cannot be dismissed: whoever reset a password could sign in and do that."""
    return notices_of(user).filter(created_at__gt=timezone.now() - _NEWS_FOR)[:5]
