"""Spans of a text, and edits to it. Offsets count code points, end exclusive."""

from collections.abc import Sequence
from dataclasses import dataclass

Span = tuple[int, int]


def overlap(one: Span, other: Span) -> bool:
    """Whether each starts before the other ends. Spans that only touch do not overlap."""
    return one[0] < other[1] and other[0] < one[1]


def touch(one: Span, other: Span, gap: int = 0) -> bool:
    """Whether the two overlap, meet, or lie within `gap` characters."""
    return one[0] <= other[1] + gap and other[0] <= one[1] + gap


@dataclass(frozen=True, slots=True)
class Edit:
    start: int
    end: int
    replacement: str

    @property
    def span(self) -> Span:
        return self.start, self.end

    def apply(self, text: str) -> str:
        return text[: self.start] + self.replacement + text[self.end :]


def common_ends(before: Sequence[object], after: Sequence[object]) -> tuple[int, int]:
    """How many items the two share at their start, and then at the end of what is left."""
    head = tail = 0
    shortest = min(len(before), len(after))
    while head < shortest and before[head] == after[head]:
        head += 1
    while tail < shortest - head and before[-1 - tail] == after[-1 - tail]:
        tail += 1
    return head, tail


def smallest_edit(before: str, after: str) -> Edit:
    """The one edit that is left when the common start and end are taken off."""
    head, tail = common_ends(before, after)
    return Edit(head, len(before) - tail, after[head : len(after) - tail])
