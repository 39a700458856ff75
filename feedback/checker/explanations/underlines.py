"""Widening an edit to the word or phrase that a reader would underline."""

from collections.abc import Callable

from corpus.text.morphology import Word
from feedback.checker.sentence import Sentence

MAX_SPAN, TWO_PHRASES = 12, 9
_MARKS = ("補助記号", "記号", "空白")
_ENDINGS = ("て", "で", "たり", "だり", "ば", "ちゃ", "じゃ", "ながら")


def word_span(fixed: Sentence, start: int, end: int, room: int, stem: int = 0) -> tuple[int, int]:
    """At most `room` long, if the edit itself fits. `stem` of its word's characters precede it.

    Words are taken from the repaired sentence, which parses.
    """
    first = fixed.index_at(start - max(stem, start == end))
    last = max(fixed.index_at(end - 1), first)
    words = fixed.words
    left, right = _widened(
        fixed,
        first,
        last,
        room,
        joins_before=lambda at: _belongs_together(words, at),
        joins_after=lambda at: _is_ending(words[at], words[at - 1]),
    )
    left, right = min(left, start), max(right, end)
    if right - left > room:
        margin = max((room - (end - start)) // 2, 1)
        left, right = max(left, start - margin), min(right, end + margin)
    return left, right


def _belongs_together(words: list[Word], index: int) -> bool:
    """Whether this word and the one before it are underlined as one."""
    if _is_stray(words, index):
        return False
    return _leans_back(words[index], words[index - 1]) or _is_stray(words, index - 1)


def _leans_back(word: Word, before: Word) -> bool:
    if before.pos in _MARKS:
        return False
    return word.pos in ("助詞", "助動詞", "接尾辞") or before.pos == "接頭辞"


def _is_stray(words: list[Word], index: int) -> bool:
    """In kana text the analyser takes a word's first kana for a particle: と・しょかん."""
    if words[index].pos != "助詞" or len(words[index].surface) > 1:
        return False
    if index == 0 or words[index - 1].surface in ("、", "は", "を", "が"):
        return True
    return words[index - 1].pos2 == "格助詞" and words[index].surface not in "はもの"


def _is_ending(word: Word, before: Word) -> bool:
    if word.lemma == "無い" or (word.pos == "助動詞" and before.lemma in ("無い", "有る")):
        return before.pos in ("形容詞", "助動詞", "動詞")
    if not before.conjugation:
        return False
    return word.pos == "助動詞" or (word.pos == "助詞" and word.surface in _ENDINGS)


def phrase_around(sentence: Sentence, start: int, end: int, room: int) -> tuple[int, int]:
    """The words that hold these characters, with the word they lean on and their endings."""
    words, offsets = sentence.words, sentence.offsets
    first, last = sentence.index_at(start), sentence.index_at(end - 1)
    if offsets[last + 1] - offsets[first] > room:
        spare = (room - (end - start)) // 2
        return max(offsets[first], start - spare), min(offsets[last + 1], end + spare)

    def joins(at: int) -> bool:
        return _leans_back(words[at], words[at - 1])

    return _widened(sentence, first, last, room, joins, joins)


def _widened(
    sentence: Sentence,
    first: int,
    last: int,
    room: int,
    joins_before: Callable[[int], bool],
    joins_after: Callable[[int], bool],
) -> tuple[int, int]:
    """Left and then right, while there is room. Each test asks if a word joins the one before."""
    offsets = sentence.offsets
    while first and joins_before(first) and offsets[last + 1] - offsets[first - 1] <= room:
        first -= 1
    while (
        last + 2 < len(offsets)
        and joins_after(last + 1)
        and offsets[last + 2] - offsets[first] <= room
    ):
        last += 1
    return offsets[first], offsets[last + 1]


def with_next_phrase(sentence: Sentence, start: int, end: int) -> int:
    """Where the fix is unsure, the fault may lie with the word that this one leads to."""
    following = sentence.word_starting_at.get(end)
    if following is None or following.pos in _MARKS:
        return end
    further = phrase_around(sentence, end, end + len(following.surface), TWO_PHRASES)[1]
    return further if further - start <= TWO_PHRASES else end
