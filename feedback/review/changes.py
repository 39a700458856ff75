"""Changing a review without overwriting someone else's work."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.db import transaction
from django.db.models import F
from django.utils.translation import gettext as _

from feedback.essays.models import Draft, Flag, Verdict


class ReviewError(Exception):
    """A change was refused. The message is for the teacher."""


@contextmanager
def changing(draft: Draft, version: int) -> Iterator[None]:
    """A transaction that starts only if the review is still as the teacher last saw it."""
    with transaction.atomic():
        unchanged = Draft.objects.filter(pk=draft.pk, version=version, returned_at=None)
        if not unchanged.update(version=F("version") + 1):
            raise ReviewError(
                _("This review has changed elsewhere, so that was not saved. Here is the latest.")
            )
        yield


def save_flag(flag: Flag) -> None:
    """Store a flag, unless it would lie over another that stands."""
    standing = flag.draft.flags.exclude(verdict=Verdict.REJECTED).exclude(pk=flag.pk)
    if flag.verdict != Verdict.REJECTED and standing.filter(start__lt=flag.end, end__gt=flag.start):
        raise ReviewError(_("That overlaps another flag. Edit or reject the other one first."))
    flag.save()
