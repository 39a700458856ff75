"""Checking drafts after they are acknowledged. The queue is every draft with no `checked_at`."""

from collections import deque
from collections.abc import Callable
from concurrent.futures import Future
from contextlib import suppress
from datetime import timedelta
from time import monotonic

from django.db.models import QuerySet
from django.db.models.functions import Length
from django.utils import timezone

from feedback.accounts.throttling import Limit, Throttled
from feedback.checker.pool.orders import LONG, Found, Priority
from feedback.checker.pool.shared import pool_size
from feedback.essays.checking import check_draft, finish_check, start_check
from feedback.essays.models import Draft

HEAD_START = timedelta(seconds=1)
"""A lone new draft is left to its own page for this long, so that it is not checked twice."""
SHORTEST_WAIT = timedelta(seconds=5)
LONGEST_WAIT = timedelta(minutes=15)

_ROUND = 0.2  # seconds
_RUSH = timedelta(seconds=10)
_CHECKS_A_SECOND = 10


def check_if_quiet(draft: Draft) -> None:
    """Check a draft within its page's request, unless that would hold up others or the page."""
    if draft.checked_at or len(draft.text) > LONG:
        return
    rush = _handed_in().filter(submitted_at__gt=timezone.now() - _RUSH)
    if not rush.exclude(essay=draft.essay_id).exists():
        check_draft(draft)


def seconds_between_polls(draft: Draft) -> int:
    """About the wait for its turn. Hundreds of pages that asked often would starve the worker."""
    ahead = _handed_in().filter(pk__lt=draft.pk).count()
    return min(max(ahead // _CHECKS_A_SECOND, 3), 60)


def _handed_in() -> QuerySet[Draft]:
    """The unchecked drafts that a student's own has to wait for."""
    return Draft.objects.filter(checked_at=None, is_imported=False)


class Backlog:
    """One server's way through the unchecked drafts: oldest first, and imported ones last.

    It takes only a few more than it has workers, and leaves the rest to other servers. Long drafts
    have places of their own, so that no number of them keeps a short one out.
    """

    def __init__(self, on_finished: Callable[[], None] = lambda: None) -> None:
        self._on_finished = on_finished
        self._under_way: dict[Draft, Future[Found]] = {}
        self._rounds = {False: deque[int](), True: deque[int]()}
        """By whether the draft is long."""
        self._next_round = 0.0
        # Only saves asking the database again. The turns themselves are kept there.
        self._not_before: dict[int, float] = {}

    def check_next(self) -> bool:
        """Start on a draft and store one that is finished. Says whether there was either."""
        if monotonic() >= self._next_round:
            self._start_round()
        has_started = self._start_one(is_long=False) | self._start_one(is_long=True)
        finished = next((draft for draft, one in self._under_way.items() if one.done()), None)
        if finished:
            with suppress(Draft.DoesNotExist):
                finish_check(finished, self._under_way.pop(finished))
        return has_started or finished is not None

    def _start_round(self) -> None:
        clock = monotonic()
        self._next_round = clock + _ROUND
        self._not_before = {pk: due for pk, due in self._not_before.items() if due > clock}
        unchecked = Draft.objects.filter(checked_at=None).order_by("is_imported", "pk")
        waiting = list(unchecked.values_list("pk", Length("text"), "submitted_at"))
        # Either way, so that a clock that is set back does not strand a draft.
        if len(waiting) == 1 and abs(timezone.now() - waiting[0][2]) <= HEAD_START:
            return
        taken = self._not_before.keys() | {draft.pk for draft in self._under_way}
        self._rounds = {False: deque(), True: deque()}
        for pk, length, _submitted_at in waiting:
            if pk not in taken:
                self._rounds[length > LONG].append(pk)

    def _start_one(self, is_long: bool) -> bool:
        alike = sum((len(draft.text) > LONG) == is_long for draft in self._under_way)
        waiting = self._rounds[is_long]
        unchecked = Draft.objects.filter(checked_at=None)
        while waiting and alike < pool_size() * (1 if is_long else 2):
            drafts = unchecked.select_related("essay__assignment__classroom")
            draft = drafts.filter(pk=waiting.popleft()).first()
            if draft and self._take_turn(draft):
                priority = Priority.IMPORTED if draft.is_imported else Priority.SUBMITTED
                self._under_way[draft] = start_check(draft, priority)
                self._under_way[draft].add_done_callback(lambda _future: self._on_finished())
                return True
        return False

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
