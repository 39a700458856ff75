"""One server's share of the requests. Threads only wait for replies; the rest is done here."""

import logging
import threading
from dataclasses import astuple
from datetime import timedelta
from queue import SimpleQueue
from time import monotonic
from typing import cast

from django.db import transaction
from django.db.models import F
from django.utils import timezone

from feedback.analysis.reader.asking import messages_for
from feedback.analysis.reader.client import Fault, ReaderError, Reply, ask
from feedback.analysis.reader.replies import Unusable
from feedback.analysis.reader.settings import ReaderSettings
from feedback.analysis.reader.vetting import edits_in, is_discredited
from feedback.classes.models import Assignment
from feedback.essays.checking import log_failure
from feedback.essays.models import Draft
from feedback.second_reader.flagging import add_flags, withdraw_flags
from feedback.second_reader.models import Passage, Pause, State
from feedback.second_reader.planning import plan_new_drafts
from feedback.second_reader.status import drafts_to_read

logger = logging.getLogger(__name__)

HOLD = timedelta(seconds=12)
MOST_FAILURES = 5
_LOOK_EVERY = 1.0
_SHORTEST_PAUSE, _LONGEST_PAUSE = 2, 120
_TURN = 2000
"""Characters. The rest of a longer essay waits behind the others."""


class Sender:
    def __init__(self, settings: ReaderSettings) -> None:
        self.settings = settings
        self._under_way: set[int] = set()
        self._answers: SimpleQueue[tuple[Passage, Reply | ReaderError]] = SimpleQueue()
        self._next_look = 0.0

    def step(self) -> bool:
        """Store an answer that has come, and send what there is room for."""
        if has_answer := not self._answers.empty():
            passage, answer = self._answers.get()
            # If storing fails, the hold runs out and the passage is sent again.
            self._under_way.discard(passage.pk)
            if isinstance(answer, ReaderError):
                _store_failure(passage, answer)
            else:
                _store_reply(passage, answer)
        if has_answer or monotonic() >= self._next_look:
            self._next_look = monotonic() + _LOOK_EVERY
            Passage.objects.filter(pk__in=self._under_way).update(held_until=timezone.now() + HOLD)
            plan_new_drafts()
            for passage in _take(self.settings.at_once):
                self._send(passage)
        return has_answer

    def _send(self, passage: Passage) -> None:
        assignment = cast(Assignment, passage.draft.essay.assignment)
        messages = messages_for(passage.text, assignment.level, assignment.style)

        def wait_for_reply() -> None:
            answer: Reply | ReaderError
            try:
                answer = ask(self.settings, messages)
            except ReaderError as error:
                answer = error
            except Exception as error:
                answer = ReaderError(Fault.FAILED, f"The request raised {type(error).__name__}.")
            self._answers.put((passage, answer))

        self._under_way.add(passage.pk)
        threading.Thread(target=wait_for_reply, name="second reader", daemon=True).start()


def _take(at_once: int) -> list[Passage]:
    """Hold the next passages. The limit is for all servers together."""
    now = timezone.now()
    waiting = Passage.objects.filter(state=State.WAITING)
    # A range, so that a clock that is set back does not strand a passage.
    held = waiting.filter(held_until__range=(now, now + 2 * HOLD))
    free = waiting.filter(draft__in=drafts_to_read()).exclude(pk__in=held)
    if not free.exists():
        return []
    with transaction.atomic():
        pause = _locked_pause()
        if pause.until and pause.until > now:
            return []
        # After a failure, one request finds out whether the server is back.
        room = max((1 if pause.failures else at_once) - held.count(), 0)
        ordered = free.order_by("failures", "-is_awaited", F("start") / _TURN, "pk")
        taken = list(ordered.select_related("draft__essay__assignment")[:room])
        waiting.filter(pk__in=[passage.pk for passage in taken]).update(held_until=now + HOLD)
    return taken


def _locked_pause() -> Pause:
    return Pause.objects.select_for_update().get_or_create(pk=1)[0]


def _store_reply(passage: Passage, reply: Reply) -> None:
    """The flags and the passage's state are one transaction, so nothing is flagged twice."""
    state, edits = State.DROPPED, []
    try:
        edits = [edit.moved(passage.start) for edit in edits_in(passage.text, reply)]
        state = State.READ
    except Unusable:
        pass
    except Exception as error:
        log_failure(f"A reply about draft {passage.draft_id}", error)
    # A reply that was already on its way does not end a pause that the server asked for.
    Pause.objects.filter(until__lte=timezone.now()).update(until=None, failures=0, is_down=False)
    with transaction.atomic():
        draft = Draft.objects.select_for_update().filter(pk=passage.draft_id).first()
        unanswered = Passage.objects.filter(pk=passage.pk, state=State.WAITING)
        stored = [astuple(edit) for edit in edits]
        if draft and unanswered.update(state=state, edits=stored, held_until=None):
            passages = draft.passages.all()
            if is_discredited(passages.filter(state=State.DROPPED).count(), passages.count()):
                passages.filter(state=State.READ).update(state=State.DROPPED, edits=[])
                withdraw_flags(draft)
            else:
                add_flags(draft, edits)


def _store_failure(passage: Passage, error: ReaderError) -> None:
    # Only these faults may be the passage's own. For the others, it waits as long as it takes.
    failures = passage.failures + (error.fault in (Fault.SLOW, Fault.FAILED))
    state = State.FAILED if failures >= MOST_FAILURES else State.WAITING
    with transaction.atomic():
        pause, now = _locked_pause(), timezone.now()
        seconds: float = min(_SHORTEST_PAUSE * 2 ** min(pause.failures, 10), _LONGEST_PAUSE)
        if error.retry_after is not None:
            seconds = max(error.retry_after, 1)
        pause.until = max(pause.until or now, now + timedelta(seconds=seconds))
        is_news = error.fault != Fault.BUSY and not pause.is_down
        pause.failures, pause.is_down = pause.failures + 1, error.fault != Fault.BUSY
        pause.save()
        unanswered = Passage.objects.filter(pk=passage.pk, state=State.WAITING)
        unanswered.update(failures=failures, state=state, held_until=None)
    if is_news:
        logger.warning("The second reader is down, and will be tried again: %s", error)
