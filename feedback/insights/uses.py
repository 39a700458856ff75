"""Right and wrong uses of each conjugated form.

An error parses as some other word, so forms are read from the text as the teacher corrected it.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from typing import NamedTuple

from corpus.text.folding import fold
from corpus.text.spans import common_ends
from feedback.essays.models import Draft, Flag
from feedback.essays.spans import SpanSet, without_overlaps
from feedback.insights.conjugations import Conjugated, conjugated_words
from feedback.insights.counting import Counted, confirmed

# These change an ending too, but the one that the student wrote was well made.
_NOT_ABOUT_FORM = ("particle", "word-choice", "tense", "style", "counter", "katakana", "kanji")


class Use(NamedTuple):
    draft: Draft
    start: int
    end: int
    group: str
    form: str
    ending: str
    """The right one."""
    error: Flag | None = None
    written: str | None = None
    """What stood for `ending`, if the error lies wholly in it."""


class _Repair(NamedTuple):
    """A fix in its place in the corrected text."""

    start: int
    end: int
    flag: Flag


def all_uses(counts: list[Counted]) -> list[Use]:
    return [use for counted in counts for use in _uses_in(counted)]


def _uses_in(counted: Counted) -> Iterator[Use]:
    text, repairs = _corrected(counted)
    words = list(conjugated_words(text))
    yield from _right_uses(counted, text, repairs, words)
    new = {flag.pk for flag in counted.errors if flag.category not in _NOT_ABOUT_FORM}
    for repair in repairs:
        if repair.flag.pk in new and (use := _wrong_use(text, repair, words)):
            yield use


def _corrected(counted: Counted) -> tuple[str, list[_Repair]]:
    text = counted.draft.text
    parts, repairs, place, length = [], [], 0, 0
    for flag in without_overlaps(text, confirmed(counted.flags)):
        if (fix := flag.fix) is not None:
            start = length + flag.start - place
            parts += [text[place : flag.start], fix]
            place, length = flag.end, start + len(fix)
            repairs.append(_Repair(start, length, flag))
    return "".join([*parts, text[place:]]), repairs


def _right_uses(
    counted: Counted, text: str, repairs: list[_Repair], words: list[Conjugated]
) -> Iterator[Use]:
    repaired = SpanSet(text, ((repair.start, repair.end) for repair in repairs))
    flagged = SpanSet(counted.draft.text, (flag.span for flag in counted.flags))
    for word in words:
        before = bisect_right(repairs, word.start, key=lambda repair: repair.end)
        shift = repairs[before - 1].flag.end - repairs[before - 1].end if before else 0
        start, end = word.start + shift, word.end + shift
        # In 食べります the flag may cover only the り, just after the word.
        is_doubtful = flagged.overlaps(start, end) or (
            before < len(repairs) and repairs[before][:2] == (word.end, word.end)
        )
        if is_doubtful or repaired.overlaps(word.start, word.end):
            continue
        if counted.new_text.overlaps(start, end):
            ending = fold(text[word.cut : word.end]).text
            yield Use(counted.draft, start, end, word.group, word.form, ending)


def _wrong_use(text: str, repair: _Repair, words: list[Conjugated]) -> Use | None:
    """Of the form in whose ending the fix makes its first change."""
    flag = repair.flag
    head, tail = common_ends(flag.written, text[repair.start : repair.end])
    start, end = repair.start + head, repair.end - tail
    removed = flag.written[head : len(flag.written) - tail]
    # Kana too many belong to the word before them, and any other change to the word it is in.
    find = bisect_left if start == end else bisect_right
    index = find(words, start, key=lambda word: word.end)
    if index == len(words):
        return None
    word = words[index]
    if start < word.cut and not (word.group == "irregular" and word.start <= start < end):
        return None
    written = None
    if word.cut <= start and end <= word.end:
        written = fold(text[word.cut : start] + removed + text[end : word.end]).text
    ending = fold(text[word.cut : word.end]).text
    return Use(flag.draft, flag.start, flag.end, word.group, word.form, ending, flag, written)
