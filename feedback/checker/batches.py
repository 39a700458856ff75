"""Checking many texts, on several cores where that pays."""

import gc
import os
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import chain
from multiprocessing import Pool

from corpus.text.pieces import in_pieces
from feedback.checker.evidence.memory import Memory
from feedback.checker.finding import Finding
from feedback.checker.pipeline import check, check_in_pieces, finish

WORTH_SHARING = 500
_MOST_PROCESSES = 4
_ALLOCATIONS_BETWEEN_COLLECTIONS = 30_000
_CHUNK = 2000
"""Characters."""


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def check_all(texts: Sequence[str], profile: str) -> Iterator[list[Finding]]:
    """The findings of each text, in order."""
    pieces, check_some = in_pieces(texts, _CHUNK, len), partial(_check_some, profile)
    processes = min(usable_cores(), _MOST_PROCESSES)
    if processes == 1 or len(texts) < WORTH_SHARING:
        yield from chain.from_iterable(map(check_some, pieces))
        return
    warm_up(profile)
    with Pool(processes) as pool:
        yield from chain.from_iterable(pool.imap(check_some, pieces))


def _check_some(profile: str, texts: list[str]) -> list[list[Finding]]:
    return finish(check_in_pieces(texts, profile, Memory()))


def warm_up(profile: str) -> None:
    """Load the models, and spare the garbage collector from walking the rules again and again."""
    gc.set_threshold(_ALLOCATIONS_BETWEEN_COLLECTIONS)
    check("きのう、ともだちとコーヒを飲みました。ねこは寝っています。", profile)
    gc.freeze()
