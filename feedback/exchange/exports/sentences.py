"""The sentences of a draft, each with the flags that lie in it."""

from bisect import bisect_right
from collections.abc import Iterable
from typing import NamedTuple

from corpus.text.sentences import written_sentences
from feedback.essays.models import Flag
from feedback.essays.spans import without_covered


class FlaggedSentence(NamedTuple):
    start: int
    text: str
    flags: list[Flag]


def flagged_sentences(text: str, flags: Iterable[Flag]) -> list[FlaggedSentence]:
    """Those that have a flag. A flag that runs over the end of one joins it to the next."""
    flags = sorted(without_covered(text, flags), key=lambda flag: flag.start)
    spans: list[list[int]] = []
    for start, end in sorted([*written_sentences(text), *(flag.span for flag in flags)]):
        if spans and start < spans[-1][1]:
            spans[-1][1] = max(spans[-1][1], end)
        else:
            spans.append([start, end])
    found = [FlaggedSentence(start, text[start:end], []) for start, end in spans]
    for flag in flags:
        found[bisect_right(spans, flag.start, key=lambda span: span[0]) - 1].flags.append(flag)
    return [sentence for sentence in found if sentence.flags]
