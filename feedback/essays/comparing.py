"""Two versions of a text side by side: what changed, and where a place in the old one went."""

from bisect import bisect_left, bisect_right
from collections import defaultdict, deque
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

# difflib takes quadratic time or worse on a long text that repeats itself.
from rapidfuzz.distance import Indel

from corpus.text.sentences import written_sentences
from corpus.text.spans import Span

_LEAST_LIKENESS = 0.4
"""Passages less alike than this were rewritten, and share characters only by chance."""


class Run(NamedTuple):
    """A stretch of the old text, and what stands for it in the new. Either may be empty."""

    start: int
    end: int
    new_start: int
    new_end: int


class Comparison:
    def __init__(self, old: str, new: str) -> None:
        self.old, self.new = old, new
        self._in_order, moved = _pair_sentences(old, new)
        self._unchanged = sorted(self._in_order + moved)

    @cached_property
    def edits(self) -> list[Run]:
        """What turns the old text into the new, in order."""
        first, last = Run(0, 0, 0, 0), Run(len(self.old), 0, len(self.new), 0)
        return [
            edit
            for left, right in pairwise([first, *self._in_order, last])
            for edit in self._edits_in(Run(left.end, right.start, left.new_end, right.new_start))
        ]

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
        old = self.old[passage.start : passage.end]
        new = self.new[passage.new_start : passage.new_end]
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
                before = edits.pop()
                edit = Run(before.start, edit.end, before.new_start, edit.new_end)
            edits.append(edit)
        return edits


def _reads_as_one(left: Run, right: Run) -> bool:
    """A scrap of shared text between two longer edits is chance, and hard to read."""
    sizes = [max(run.end - run.start, run.new_end - run.new_start) for run in (left, right)]
    return right.start - left.end < min(*sizes, 3)


def _pair_sentences(old: str, new: str) -> tuple[list[Run], list[Run]]:
    """The sentences that are in both texts: those that kept their order, and those that moved."""
    before, after = written_sentences(old), written_sentences(new)
    old_words, new_words = [old[a:b] for a, b in before], [new[a:b] for a, b in after]
    numbers = {words: number for number, words in enumerate(old_words + new_words)}
    steps = Indel.opcodes([numbers[w] for w in old_words], [numbers[w] for w in new_words])
    pairs = {
        block.a + offset: block.b + offset
        for block in steps.as_matching_blocks()
        for offset in range(block.size)
    }
    spare: dict[str, deque[Span]] = defaultdict(deque)
    for index in sorted(set(range(len(after))).difference(pairs.values())):
        spare[new_words[index]].append(after[index])
    moved = [
        Run(*before[index], *spare[words].popleft())
        for index, words in enumerate(old_words)
        if index not in pairs and spare[words]
    ]
    return [Run(*before[a], *after[b]) for a, b in pairs.items()], moved
