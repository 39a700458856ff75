"""Which sentences of two versions stand for each other."""

from bisect import bisect_right
from collections import defaultdict, deque
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

# difflib takes quadratic time or worse on a long text that repeats itself.
from rapidfuzz.distance import Indel, Levenshtein

from corpus.text.sentences import written_sentences
from corpus.text.spans import Span

_LONGEST = 1000
"""A passage is cut here even where no two sentences end together, which bounds its alignment."""


class Run(NamedTuple):
    """A stretch of the old text, and what stands for it in the new. Either may be empty."""

    start: int
    end: int
    new_start: int
    new_end: int

    def through(self, later: "Run") -> "Run":
        return Run(self.start, later.end, self.new_start, later.new_end)

    def sides(self, old: str, new: str) -> tuple[str, str]:
        return old[self.start : self.end], new[self.new_start : self.new_end]


def pair_sentences(old: str, new: str) -> tuple[list[Run], list[Run]]:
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


def between(unchanged: list[Run], old: str, new: str) -> Iterator[Run]:
    """What lies before, between and after some runs."""
    first, last = Run(0, 0, 0, 0), Run(len(old), 0, len(new), 0)
    for left, right in pairwise([first, *unchanged, last]):
        yield Run(left.end, right.start, left.new_end, right.new_start)


def changed_passages(old: str, new: str) -> Iterator[Run]:
    """Mostly a sentence each, but more where sentences were joined, split, added or dropped."""
    for gap in between(pair_sentences(old, new)[0], old, new):
        before, after = gap.sides(old, new)
        if before != after:
            for (start, new_start), (end, new_end) in pairwise(_cuts(before, after)):
                yield Run(
                    gap.start + start,
                    gap.start + end,
                    gap.new_start + new_start,
                    gap.new_start + new_end,
                )


def _cuts(old: str, new: str) -> list[tuple[int, int]]:
    """The places, in each text, where a sentence of one ends with a sentence of the other."""
    ends, new_ends = ([end for _, end in written_sentences(text)] for text in (old, new))
    if len(ends) == len(new_ends) and _correspond(old, ends, new, new_ends):
        return [(0, 0), *zip(ends[:-1], new_ends[:-1], strict=True), (len(old), len(new))]
    # Unlike Indel's, this alignment needs no more memory than its texts.
    steps = list(Levenshtein.opcodes(old, new))
    starts, closed, new_closed = [step.src_start for step in steps], set(ends), set(new_ends)
    cuts = [(0, 0)]
    for end in sorted({*ends, *range(_LONGEST, len(old), _LONGEST)} - {len(old)}):
        step = steps[bisect_right(starts, end - 1) - 1]
        place = min(step.dest_start + end - step.src_start, step.dest_end)
        is_shared = end in closed and place in new_closed and cuts[-1][1] < place < len(new)
        if is_shared or end - cuts[-1][0] >= _LONGEST:
            cuts.append((end, place))
    return [*cuts, (len(old), len(new))]


def _correspond(old: str, ends: list[int], new: str, new_ends: list[int]) -> bool:
    """Whether each sentence is more like its counterpart than like that one's neighbours."""
    before = [old[a:b] for a, b in pairwise([0, *ends])]
    after = [new[a:b] for a, b in pairwise([0, *new_ends])]
    if not before or max(map(len, before)) > _LONGEST:
        return False
    return all(
        Indel.normalized_similarity(sentence, after[at])
        >= Indel.normalized_similarity(sentence, other)
        for at, sentence in enumerate(before)
        for other in after[max(at - 1, 0) : at + 2]
    )
