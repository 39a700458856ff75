"""Whose turn it is, and on which worker. Each worker has a thread here that feeds it."""

import atexit
import logging
import threading
from collections import OrderedDict
from concurrent.futures import Future
from dataclasses import dataclass, field
from itertools import count

from feedback.checker.pool.orders import LONG, Found, Order, Priority
from feedback.checker.pool.process import WorkerLostError, WorkerProcess

logger = logging.getLogger(__name__)

_AT_THE_START = 2
"""More workers start only once there is a queue, since each takes memory."""
_LOOK_EVERY = 1.0
_MOST_ESSAYS = 1000


@dataclass(eq=False)
class _Job:
    number: int
    order: Order
    priority: Priority
    worker: int | None = None
    """The only one that may take it."""
    is_begun: bool = False
    has_lost_a_worker: bool = False
    future: Future[Found] = field(default_factory=Future)


class Pool:
    def __init__(self, size: int) -> None:
        self.size = size
        self._changed = threading.Condition()
        self._queue: list[_Job] = []
        self._numbers = count()
        self._idle: set[int] = set()
        self._worker_of: OrderedDict[int, int] = OrderedDict()
        self._is_open = True
        self._starts = [Future[None]() for _ in range(size)]
        self._threads = [
            threading.Thread(target=self._feed, args=[worker], name="checker", daemon=True)
            for worker in range(size)
        ]
        for thread in self._threads:
            thread.start()
        # This runs before multiprocessing ends the workers, which must not be replaced then.
        atexit.register(self.close)

    def wait_until_ready(self) -> None:
        """Raises if the models cannot be loaded."""
        for start in self._starts[:_AT_THE_START]:
            start.result()

    def submit(self, order: Order, priority: Priority) -> Future[Found]:
        with self._changed:
            job = _Job(next(self._numbers), order, priority)
            last = None if order.essay is None else self._worker_of.get(order.essay)
            if last in self._idle or len(order.text) > LONG:
                job.worker = last
                self._idle -= {last}
            self._put(job)
        return job.future

    def close(self) -> None:
        """What is unfinished stays so."""
        with self._changed:
            self._is_open = False
            self._changed.notify_all()
        for thread in self._threads:
            thread.join(_LOOK_EVERY)

    def _feed(self, worker: int) -> None:
        with self._changed:
            self._changed.wait_for(
                lambda: worker < _AT_THE_START or len(self._queue) > 1 or not self._is_open
            )
        while self._is_open:
            if process := self._start(worker):
                while self._is_open and process.is_alive:
                    if job := self._take(worker):
                        self._give_turn(process, job)
                process.kill()
                self._release(worker)

    def _start(self, worker: int) -> WorkerProcess | None:
        start = self._starts[worker]
        try:
            process = _started()
        except Exception as error:
            if not start.done():
                start.set_exception(error)
            # Nobody is left waiting for a worker that may never start.
            while self._is_open and not (job := self._take(worker)):
                pass
            if self._is_open and job:
                job.future.set_exception(error)
            return None
        if not start.done():
            start.set_result(None)
        return process

    def _take(self, worker: int) -> _Job | None:
        """Of the highest priority, the one that has waited longest since its last turn."""

        def first() -> _Job | None:
            own = (job for job in self._queue if job.worker in (None, worker))
            return min(own, key=lambda job: job.priority, default=None)

        with self._changed:
            self._idle.add(worker)
            self._changed.wait_for(lambda: first() or not self._is_open, _LOOK_EVERY)
            self._idle.discard(worker)
            if job := first():
                self._queue.remove(job)
                job.worker = worker
                self._remember(job.order.essay, worker)
            return job

    def _remember(self, essay: int | None, worker: int) -> None:
        if essay is not None:
            self._worker_of[essay] = worker
            self._worker_of.move_to_end(essay)
            if len(self._worker_of) > _MOST_ESSAYS:
                self._worker_of.popitem(last=False)

    def _give_turn(self, process: WorkerProcess, job: _Job) -> None:
        was_alive = process.is_alive
        try:
            answer = process.take_turn(job.number, None if job.is_begun else job.order)
        except WorkerLostError as error:
            # One more try, since the text may be innocent.
            answer = error if job.has_lost_a_worker and was_alive else None
            job.has_lost_a_worker |= was_alive
        if answer is None:
            # However urgent it was, a long text must not keep submitted essays waiting.
            job.is_begun, job.priority = True, max(job.priority, Priority.SUBMITTED)
            self._put(job)
        elif isinstance(answer, Exception):
            job.future.set_exception(answer)
        else:
            job.future.set_result(answer)

    def _put(self, job: _Job) -> None:
        with self._changed:
            self._queue.append(job)
            self._changed.notify_all()

    def _release(self, worker: int) -> None:
        """What a lost worker had begun, any may begin again."""
        with self._changed:
            for job in self._queue:
                if job.worker == worker:
                    job.worker, job.is_begun = None, False
            self._changed.notify_all()
        if self._is_open:
            logger.warning("A checking process died or hung, and is being replaced")


def _started() -> WorkerProcess:
    """Whatever killed the last one may also have caught its replacement."""
    try:
        return WorkerProcess()
    except WorkerLostError:
        return WorkerProcess()
