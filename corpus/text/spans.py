"""Spans of a text, and edits to it. Offsets count code points, end exclusive."""

from collections.abc import Iterable, Sequence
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

    def moved(self, by: int) -> "Edit":
        return Edit(self.start + by, self.end + by, self.replacement)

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


def narrowed(text: str, start: int, end: int, replacement: str) -> Edit:
    """The same for every edit that gives the same text: the smallest, as far right as it goes."""
    head, tail = common_ends(text[start:end], replacement)
    start, end, new = start + head, end - tail, replacement[head : len(replacement) - tail]
    if not new:
        while start < end < len(text) and text[start] == text[end]:
            start, end = start + 1, end + 1
    while start == end and new and text.startswith(new[0], start):
        start = end = start + 1
        new = new[1:] + new[0]
    return Edit(start, end, new)


def apply_edits(text: str, edits: Iterable[Edit]) -> tuple[str, list[Edit]]:
    """The edited text, and the edits that undo it. They must be in order and must not overlap."""
    pieces, undoing, done, length = [], [], 0, 0
    for edit in edits:
        length += edit.start - done
        pieces += [text[done : edit.start], edit.replacement]
        undoing.append(Edit(length, length + len(edit.replacement), text[edit.start : edit.end]))
        done, length = edit.end, length + len(edit.replacement)
    return "".join(pieces) + text[done:], undoing
