"""Two versions of a text side by side: what changed, and where a place in the old one went."""

from bisect import bisect_left, bisect_right
from functools import cached_property

# difflib takes quadratic time or worse on a long text that repeats itself.
from rapidfuzz.distance import Indel

from corpus.text.spans import Span
from feedback.analysis.compare.passages import Run, between, pair_sentences

_LEAST_LIKENESS = 0.4
"""Passages less alike than this were rewritten, and share characters only by chance."""


class Comparison:
    def __init__(self, old: str, new: str) -> None:
        self.old, self.new = old, new
        self._in_order, moved = pair_sentences(old, new)
        self._unchanged = sorted(self._in_order + moved)

    @cached_property
    def edits(self) -> list[Run]:
        """What turns the old text into the new, in order."""
        passages = between(self._in_order, self.old, self.new)
        return [edit for passage in passages for edit in self._edits_in(passage)]

    def in_unchanged_sentences(self, start: int, end: int) -> Span | None:
        """The new place of an old span, if every sentence that it touches is as it was."""
        first = bisect_right(self._unchanged, start, key=lambda run: run.end)
        last = bisect_left(self._unchanged, end, key=lambda run: run.start)
        if not (runs := self._unchanged[first:last]):
            return None
        left, right = min(start, runs[0].start), max(end, runs[-1].end)
        shift = runs[0].new_start - runs[0].start
        if left + shift < 0 or runs[-1].new_start - runs[-1].start != shift:
            return None
        overhang = self.old[left : runs[0].start] + self.old[runs[-1].end : right]
        same = self.old[left:right] == self.new[left + shift : right + shift]
        return (start + shift, end + shift) if same and not overhang.strip() else None

    def follow(self, start: int, end: int) -> Span:
        """What an old span became, with all of any edit in it and of any addition beside it."""
        if place := self.in_unchanged_sentences(start, end):
            return place
        edits = self.edits
        first = bisect_left(edits, start, key=lambda edit: edit.end)
        last = bisect_right(edits, end, key=lambda edit: edit.start)
        # The neighbouring words may be replaced without changing this one.
        if first < last and edits[first].start < edits[first].end == start:
            first += 1
        if first < last and edits[last - 1].end > edits[last - 1].start == end:
            last -= 1
        if first < last:
            start, end = min(start, edits[first].start), max(end, edits[last - 1].end)
        return start + self._shift_before(first), end + self._shift_before(last)

    def _shift_before(self, index: int) -> int:
        return self.edits[index - 1].new_end - self.edits[index - 1].end if index else 0

    def _edits_in(self, passage: Run) -> list[Run]:
        old, new = passage.sides(self.old, self.new)
        if old == new:
            return []
        if Indel.similarity(old, new) < 2 * _LEAST_LIKENESS * min(len(old), len(new)):
            return [passage]
        edits: list[Run] = []
        for step in Indel.opcodes(old, new):
            if step.tag == "equal":
                continue
            edit = Run(
                passage.start + step.src_start,
                passage.start + step.src_end,
                passage.new_start + step.dest_start,
                passage.new_start + step.dest_end,
            )
            while edits and _reads_as_one(edits[-1], edit):
                edit = edits.pop().through(edit)
            edits.append(edit)
        return edits


def _reads_as_one(left: Run, right: Run) -> bool:
    """A scrap of shared text between two longer edits is chance, and hard to read."""
    sizes = [max(run.end - run.start, run.new_end - run.new_start) for run in (left, right)]
    return right.start - left.end < min(*sizes, 3)
