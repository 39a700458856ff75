"""Which sentences nothing is fitted to."""

import re
import zlib

from corpus.kana import HIRAGANA, to_hiragana
from corpus.morphology import split_words

_NOT_KANA = re.compile(f"[^{HIRAGANA}]")


def group_of(correct: str) -> int:
    """A stable number that a sentence shares with its kana spelling and its faulty versions."""
    reading = "".join(word.reading for word in split_words("".join(correct.split())))
    return zlib.crc32(_NOT_KANA.sub("", to_hiragana(reading)).encode())


def is_held_out(correct: str) -> bool:
    """True for a third of all sentences."""
    return group_of(correct) % 3 == 0
