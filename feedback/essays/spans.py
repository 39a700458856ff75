"""Spans of an essay: sets of them, the text cut at its flags, and one among its neighbours."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple, TypeVar

from corpus.text.sentences import after_last_mark, before_first_mark
from corpus.text.spans import Span
from feedback.checker import Finding
from feedback.essays.models import Flag, Verdict

_Found = TypeVar("_Found", Flag, Finding)


class SpanSet:
    """The characters that some spans cover. It says quickly whether another span overlaps any."""

    def __init__(self, text: str, spans: Iterable[Span] = ()) -> None:
        self._covered = bytearray(len(text))
        for start, end in spans:
            self.add(start, end)

    def add(self, start: int, end: int) -> None:
        self._covered[start:end] = b"\1" * (end - start)

    def remove(self, start: int, end: int) -> None:
        self._covered[start:end] = bytes(end - start)

    def overlaps(self, start: int, end: int) -> bool:
        return self._covered.find(1, start, end) >= 0

    def __iter__(self) -> Iterator[int]:
        """For each character, 1 if it is covered and 0 if not."""
        return iter(self._covered)


class Segment(NamedTuple):
    text: str
    flag: Flag | None = None


def without_overlaps(text: str, flags: Iterable[_Found]) -> list[_Found]:
    """In order of place. Of two flags or findings that overlap, the one given first stays."""
    taken = SpanSet(text)
    kept = []
    for flag in flags:
        if not taken.overlaps(flag.start, flag.end):
            taken.add(flag.start, flag.end)
            kept.append(flag)
    return sorted(kept, key=lambda flag: flag.start)


def without_covered(text: str, flags: Iterable[Flag]) -> list[Flag]:
    """Less the undecided flags on words that the teacher has corrected in another way.

    She has not rejected those, so they teach the checker nothing against their rules.
    """
    flags = list(flags)
    corrected = SpanSet(text, (flag.span for flag in flags if flag.verdict == Verdict.ACCEPTED))
    return [f for f in flags if f.verdict != Verdict.OPEN or not corrected.overlaps(*f.span)]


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


class Excerpt(NamedTuple):
    before: str
    words: str
    after: str


def excerpt(text: str, start: int, end: int, room: int = 40) -> Excerpt:
    """A span in its sentence, with at most `room` characters and an ellipsis on either side."""
    before = after_last_mark(text[max(start - room - 1, 0) : start])
    # From the span's last character, which may itself close the sentence.
    ahead = text[end - 1 : end + room + 1]
    after = ahead[1 : len(before_first_mark(ahead)) + 1]
    return Excerpt(
        f"…{before[1:]}" if len(before) > room else before.lstrip(),
        text[start:end],
        f"{after[:-1]}…" if len(after) > room else after.rstrip(),
    )
