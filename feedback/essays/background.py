"""Checking drafts after they are acknowledged. The queue is every draft with no `checked_at`."""

from collections import deque
from contextlib import suppress
from datetime import timedelta
from time import monotonic

from django.utils import timezone

from feedback.accounts.throttling import Limit, Throttled
from feedback.essays.checking import check_draft
from feedback.essays.models import Draft

HEAD_START = timedelta(seconds=1)
"""A new draft is left to its own page for this long, so that it is not checked twice."""
SHORTEST_WAIT = timedelta(seconds=5)
LONGEST_WAIT = timedelta(minutes=15)

_LONGEST_TO_WAIT_FOR = 4000  # characters, which take about a second
_RUSH = timedelta(seconds=10)
_CHECKS_A_SECOND = 4


def check_if_quiet(draft: Draft) -> None:
    """Check a draft within its page's request, unless that would hold up others or the page."""
    if draft.checked_at or len(draft.text) > _LONGEST_TO_WAIT_FOR:
        return
    rush = Draft.objects.filter(checked_at=None, submitted_at__gt=timezone.now() - _RUSH)
    if not rush.exclude(essay=draft.essay_id).exists():
        check_draft(draft)


def seconds_between_polls(draft: Draft) -> int:
    """About the wait for its turn. Hundreds of pages that asked often would starve the worker."""
    ahead = Draft.objects.filter(checked_at=None, pk__lt=draft.pk).count()
    return min(max(ahead // _CHECKS_A_SECOND, 3), 60)


class Backlog:
    """One server's way through the unchecked drafts, oldest first."""

    def __init__(self) -> None:
        self._round: deque[int] = deque()
        # Only saves asking the database again. The turns themselves are kept there.
        self._not_before: dict[int, float] = {}

    def check_next(self) -> bool:
        """Try one draft, and say whether there was one to try."""
        if not self._round:
            self._start_round()
        while self._round:
            draft = Draft.objects.filter(pk=self._round.popleft(), checked_at=None).first()
            if draft and self._take_turn(draft):
                with suppress(Draft.DoesNotExist):
                    check_draft(draft)
                return True
        return False

    def _start_round(self) -> None:
        now, clock = timezone.now(), monotonic()
        self._not_before = {pk: due for pk, due in self._not_before.items() if due > clock}
        # A range, so that a clock that is set back does not strand a draft.
        new = (now - HEAD_START, now + HEAD_START)
        waiting = Draft.objects.filter(checked_at=None).exclude(submitted_at__range=new)
        ids = waiting.order_by("pk").values_list("pk", flat=True)
        self._round.extend(pk for pk in ids if pk not in self._not_before)

    def _take_turn(self, draft: Draft) -> bool:
        """After a try, no server tries again until the draft is twice as old.

        The turn is taken first, so the wait holds even if the draft brings its server down.
        """
        wait = min(max(timezone.now() - draft.submitted_at, SHORTEST_WAIT), LONGEST_WAIT)
        try:
            Limit("draft-check", most=1, period=wait).spend(draft.pk)
        except Throttled as refusal:
            self._not_before[draft.pk] = monotonic() + refusal.retry_after
            return False
        return True
