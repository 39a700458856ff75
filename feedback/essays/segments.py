"""A text cut into plain and flagged pieces."""

from collections.abc import Iterable
from typing import NamedTuple

from feedback.essays.models import Flag, Verdict


class Segment(NamedTuple):
    text: str
    flag: Flag | None = None


def without_overlaps(text: str, flags: Iterable[Flag]) -> list[Flag]:
    """In order of place. Of two flags that overlap, the one given first stays."""
    taken = bytearray(len(text))
    kept = []
    for flag in flags:
        if not any(taken[flag.start : flag.end]):
            taken[flag.start : flag.end] = b"\1" * (flag.end - flag.start)
            kept.append(flag)
    return sorted(kept, key=lambda flag: flag.start)


def segments(text: str, flags: Iterable[Flag]) -> list[Segment]:
    """Pieces that join to give `text`. A rejected flag gives way to any other on its place."""
    pieces = []
    place = 0
    for flag in without_overlaps(text, sorted(flags, key=lambda f: f.verdict == Verdict.REJECTED)):
        pieces.append(Segment(text[place : flag.start]))
        pieces.append(Segment(text[flag.start : flag.end], flag))
        place = flag.end
    pieces.append(Segment(text[place:]))
    return [piece for piece in pieces if piece.text]
