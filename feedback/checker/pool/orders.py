"""What is asked of a worker, and how it answers."""

from collections.abc import Mapping
from enum import IntEnum
from typing import NamedTuple

from feedback.checker.evidence.memory import Memory
from feedback.checker.finding import Finding
from feedback.checker.opinions import Peers
from feedback.checker.pipeline import Pieces, check_in_pieces

LONG = 4000
"""Characters, which take about a second."""
Found = dict[str, list[Finding]]
"""By profile."""


class Priority(IntEnum):
    WAITED_FOR = 0
    SUBMITTED = 1
    IMPORTED = 2


class Order(NamedTuple):
    text: str
    profiles: Mapping[str, Mapping[str, float]]
    """Each with the thresholds that it overrides."""
    peers: tuple[str, ...] = ()
    essay: int | None = None
    """An essay's texts go to the worker that remembers its sentences, where they can."""


class CheckError(RuntimeError):
    """A worker failed. The message never quotes the text."""


def carry_out(order: Order, memory: Memory) -> Pieces[Found]:
    peers = Peers(order.peers) if order.peers else None
    found = {}
    for profile, thresholds in order.profiles.items():
        (found[profile],) = yield from check_in_pieces(
            [order.text], profile, memory, thresholds, peers
        )
    return found
