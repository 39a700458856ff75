"""Rate limits, counted in the database so that every app server sees the same counts.

CHECKS = Limit("api-check", most=120, period=timedelta(minutes=1))
try:
    CHECKS.spend(token.pk)
except Throttled as refusal:
    ...  # answer 429, with refusal.retry_after as Retry-After
"""

import hashlib
import math
from dataclasses import dataclass
from datetime import timedelta

from django.db.models import F, QuerySet
from django.utils import timezone
from django.utils.translation import ngettext

from feedback.accounts.models import Tally


class Throttled(Exception):
    """A limit is used up, for `retry_after` more seconds."""

    def __init__(self, wait: timedelta) -> None:
        super().__init__(wait)
        self.retry_after = max(1, math.ceil(wait.total_seconds()))

    @property
    def message(self) -> str:
        minutes = math.ceil(self.retry_after / 60)
        return ngettext(
            "Too many tries. Wait %(minutes)s minute, then try again.",
            "Too many tries. Wait %(minutes)s minutes, then try again.",
            minutes,
        ) % {"minutes": minutes}


@dataclass(frozen=True)
class Limit:
    """Each key may spend `most` in a `period`, which begins when it first spends."""

    name: str
    most: int
    period: timedelta

    def spend(self, key: object, amount: int = 1) -> None:
        """Count a use, or raise `Throttled` and count nothing.

        Call it outside a transaction that may roll back, which would undo the count.
        """
        now = timezone.now()
        with_room = self._tally(key).filter(ends_at__gt=now, spent__lte=self.most - amount)
        # One UPDATE both tests and counts, so requests that arrive together cannot overspend.
        if with_room.update(spent=F("spent") + amount):
            return
        Tally.objects.filter(ends_at__lte=now).delete()
        tally, _created = Tally.objects.get_or_create(
            key=self._stored(key), defaults={"ends_at": now + self.period}
        )
        if not with_room.update(spent=F("spent") + amount):
            raise Throttled(tally.ends_at - now)

    def charge(self, key: object, amount: int) -> None:
        """Count what a use turned out to cost, even beyond the limit."""
        self._tally(key).update(spent=F("spent") + amount)

    def refund(self, key: object, amount: int = 1) -> None:
        """For limits on failures: spend before the try, and refund if it succeeds."""
        self._tally(key).filter(spent__gte=amount).update(spent=F("spent") - amount)

    def clear(self, key: object) -> None:
        self._tally(key).delete()

    def _tally(self, key: object) -> QuerySet[Tally]:
        return Tally.objects.filter(key=self._stored(key))

    def _stored(self, key: object) -> str:
        # Keys may be addresses, tokens, or a password typed where the username belongs.
        return hashlib.sha256(f"{self.name}:{key}".encode(errors="replace")).hexdigest()
