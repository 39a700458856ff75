"""One worker process, from both ends of its pipe."""

import multiprocessing
import os
import signal
import threading
import time
import traceback
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from multiprocessing.connection import Connection

from corpus.models.manifest import ModelError
from feedback.checker.batches import warm_up
from feedback.checker.evidence.memory import Memory
from feedback.checker.pipeline import Pieces
from feedback.checker.pool.orders import CheckError, Found, Order, carry_out

TURN = 0.25
"""Seconds. A usual essay needs one turn."""
LONGEST_TURN, LONGEST_START = 20.0, 180.0
"""After these, a worker is taken to hang."""
_NICENESS = 5

Answer = Found | Exception | None
"""None if the order needs another turn."""


class WorkerLostError(CheckError):
    """It died, or hung and was killed."""


class WorkerProcess:
    def __init__(self) -> None:
        """Waits until the models are loaded, and raises if they cannot be."""
        # Forking a server that has threads is unsafe, and Windows cannot fork at all.
        context = multiprocessing.get_context("spawn")
        self._pipe, theirs = context.Pipe()
        self._process = context.Process(target=_serve, args=[theirs], name="checker", daemon=True)
        with theirs:
            self._process.start()
        with self._within(LONGEST_START):
            error = self._pipe.recv()
        if error:
            self.kill()
            raise error

    @property
    def is_alive(self) -> bool:
        return self._process.is_alive()

    def take_turn(self, number: int, order: Order | None) -> Answer:
        """The order is needed only for its first turn."""
        with self._within(LONGEST_TURN):
            self._pipe.send((number, order))
            answer: Answer = self._pipe.recv()
        return answer

    def kill(self) -> None:
        self._process.kill()
        self._process.join()
        self._pipe.close()

    @contextmanager
    def _within(self, seconds: float) -> Iterator[None]:
        watchdog = threading.Timer(seconds, self._process.kill)
        watchdog.daemon = True
        watchdog.start()
        try:
            yield
        except (EOFError, OSError) as error:
            self.kill()
            raise WorkerLostError("Its worker process died or hung.") from error
        finally:
            watchdog.cancel()


def _serve(pipe: Connection) -> None:
    """It ends when the pipe closes, so a server that is killed leaves no worker behind."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    with suppress(EOFError, OSError):
        try:
            warm_up("teacher")
        except Exception as error:
            pipe.send(_without_text(error))
            return
        pipe.send(None)
        if hasattr(os, "nice"):
            os.nice(_NICENESS)  # Pages go first.
        memory, under_way = Memory(), dict[int, Pieces[Found]]()
        while True:
            number, order = pipe.recv()
            pieces = carry_out(order, memory) if order else under_way.pop(number)
            if (answer := _take_turn(pieces)) is None:
                under_way[number] = pieces
            pipe.send(answer)


def _take_turn(pieces: Pieces[Found]) -> Answer:
    end_of_turn = time.monotonic() + TURN
    try:
        next(pieces)
        while time.monotonic() < end_of_turn:
            next(pieces)
    except StopIteration as end:
        found: Found = end.value
        return found
    except Exception as error:
        return _without_text(error)
    return None


def _without_text(error: Exception) -> Exception:
    """The message of an unforeseen error may quote the essay, which must stay out of logs."""
    if isinstance(error, ModelError):
        return error
    return CheckError(
        f"{type(error).__name__}\n{''.join(traceback.format_tb(error.__traceback__))}"
    )
