"""The thread in each server that does what no request waits for."""

import logging
import threading
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from django.db import close_old_connections

logger = logging.getLogger(__name__)

_TICK = 0.25
_LONGEST_GIVING_WAY = 0.5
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
        self._requests = 0
        self._requests_changed = threading.Condition()

    def start(self) -> None:
        # Every job is safe to cut off at any point, so nothing waits for this thread at exit.
        threading.Thread(target=self._run, name="worker", daemon=True).start()

    def giving_way_to(self, application: WSGIApplication) -> WSGIApplication:
        """Python runs one thread at a time, so a check would slow every request beside it."""

        def counted(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
            self._count_requests(+1)
            try:
                return application(environ, start_response)
            finally:
                self._count_requests(-1)

        return counted

    def run_due_jobs(self) -> bool:
        """One step of each, so that none starves another. False if none was due."""
        due = [job for job in self._jobs if job.due <= time.monotonic()]
        for job in due:
            with self._requests_changed:
                self._requests_changed.wait_for(lambda: not self._requests, _LONGEST_GIVING_WAY)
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
                time.sleep(_TICK)

    def _count_requests(self, change: int) -> None:
        with self._requests_changed:
            self._requests += change
            self._requests_changed.notify()
