"""Scoring a sentence once, when several checks of one text follow each other."""

from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from feedback.checker.candidate import Candidate

_scored: ContextVar[dict[Hashable, list[Candidate]] | None] = ContextVar("scored", default=None)


@contextmanager
def sharing_scores() -> Iterator[None]:
    """Within it, `student` after `teacher` costs little. Nothing is kept afterwards."""
    token = _scored.set({})
    try:
        yield
    finally:
        _scored.reset(token)


def shared(key: Hashable, score: Callable[[], list[Candidate]]) -> list[Candidate]:
    scored = _scored.get()
    if scored is None:
        return score()
    if key not in scored:
        scored[key] = score()
    return scored[key]
