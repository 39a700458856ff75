"""The word or phrase to underline for an unusual place."""

from corpus.morphology import Word
from feedback.checker.sentence import Sentence

_MARKS = ("補助記号", "記号", "空白")


def phrase_around(sentence: Sentence, start: int, end: int, room: int) -> tuple[int, int]:
    """The words that hold these characters, with the word they lean on and their endings."""
    words, offsets = sentence.words, sentence.offsets
    first, last = sentence.index_at(start), sentence.index_at(end - 1)
    if offsets[last + 1] - offsets[first] > room:
        spare = (room - (end - start)) // 2
        return max(offsets[first], start - spare), min(offsets[last + 1], end + spare)
    while first and _go_together(words[first - 1], words[first]):
        if offsets[last + 1] - offsets[first - 1] > room:
            break
        first -= 1
    while last + 1 < len(words) and _go_together(words[last], words[last + 1]):
        if offsets[last + 2] - offsets[first] > room:
            break
        last += 1
    return offsets[first], offsets[last + 1]


def _go_together(before: Word, after: Word) -> bool:
    if before.pos in _MARKS:
        return False
    return before.pos == "接頭辞" or after.pos in ("助詞", "助動詞", "接尾辞")
