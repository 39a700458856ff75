"""A thread of a server that does what no request waits for."""

import logging
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass

from django.db import close_old_connections

logger = logging.getLogger(__name__)

_TICK = 0.25
_PAUSE_AFTER_ERROR = 5.0


@dataclass
class Job:
    step: Callable[[], bool | None]
    """Does a little, and returns true if there may be more to do at once."""
    every: float
    """Seconds until the next step, when there was no more to do."""
    due: float = 0


class Worker:
    def __init__(self, *jobs: Job) -> None:
        self._jobs = jobs
        self._woken = threading.Event()

    def start(self) -> None:
        # Every job is safe to cut off at any point, so nothing waits for this thread at exit.
        threading.Thread(target=self._run, name="worker", daemon=True).start()

    def wake(self) -> None:
        """Make every job due, from any thread."""
        self._woken.set()

    def run_due_jobs(self) -> bool:
        """One step of each, so that none starves another. False if none was due."""
        if is_woken := self._woken.is_set():
            self._woken.clear()
        due = [job for job in self._jobs if is_woken or job.due <= time.monotonic()]
        for job in due:
            try:
                close_old_connections()
                pause = 0 if job.step() else job.every
            except Exception:
                logger.exception("A background job failed, and will be tried again")
                pause = max(job.every, _PAUSE_AFTER_ERROR)
            job.due = time.monotonic() + pause
        return bool(due)

    def _run(self) -> None:
        while True:
            if not self.run_due_jobs():
                self._woken.wait(_TICK)
