"""Widening an edit to the word or phrase that a reader would underline."""

from corpus.morphology import Word
from feedback.checker.candidate import Candidate
from feedback.checker.sentence import Sentence

MAX_SPAN = 12
_MARKS = ("補助記号", "記号", "空白")
_ENDINGS = ("て", "で", "たり", "だり", "ば", "ちゃ", "じゃ", "ながら")


def word_span(candidate: Candidate, fixed: Sentence) -> tuple[int, int]:
    """A span of the original sentence. Words are taken from the repaired one, which parses."""
    start, end = candidate.start, candidate.start + len(candidate.replacement)
    first = fixed.index_at(start if end > start else start - 1)
    last = max(fixed.index_at(end - 1), first)
    words, offsets = fixed.words, fixed.offsets
    room = MAX_SPAN - (candidate.end - end)
    while first and _leans_back(words[first], words[first - 1]):
        if offsets[last + 1] - offsets[first - 1] > room:
            break
        first -= 1
    while last + 1 < len(words) and _is_ending(words[last + 1], words[last]):
        if offsets[last + 2] - offsets[first] > room:
            break
        last += 1
    left, right = min(offsets[first], start), max(offsets[last + 1], end)
    if right - left > room:
        left, right = max(left, start - 3), min(right, end + 3)
    return left, right + candidate.end - end


def _leans_back(word: Word, before: Word) -> bool:
    if before.pos in _MARKS:
        return False
    return word.pos in ("助詞", "助動詞", "接尾辞") or before.pos == "接頭辞"


def _is_ending(word: Word, before: Word) -> bool:
    if not before.conjugation:
        return False
    return word.pos == "助動詞" or (word.pos == "助詞" and word.surface in _ENDINGS)
