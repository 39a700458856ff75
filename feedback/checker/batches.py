"""Checking many texts, on several cores where that pays."""

import gc
import os
from collections.abc import Iterator, Sequence
from functools import partial
from multiprocessing import Pool

from feedback.checker.finding import Finding
from feedback.checker.pipeline import check

WORTH_SHARING = 500
_MOST_PROCESSES = 4
_CHUNK = 40


def check_all(texts: Sequence[str], profile: str) -> Iterator[list[Finding]]:
    """The findings of each text, in order."""
    check_one = partial(check, profile=profile)
    processes = min(os.cpu_count() or 1, _MOST_PROCESSES)
    if processes == 1 or len(texts) < WORTH_SHARING:
        yield from map(check_one, texts)
        return
    warm_up(profile)
    with Pool(processes) as pool:
        yield from pool.imap(check_one, texts, _CHUNK)


def warm_up(profile: str) -> None:
    """Load the models, and spare the garbage collector from walking the rules again and again."""
    check("きのう、ともだちとコーヒを飲みました。ねこは寝っています。", profile)
    gc.freeze()
