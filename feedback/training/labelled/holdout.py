"""Which sentences nothing is fitted to."""

import re
import zlib

from corpus.text.kana import HIRAGANA, to_hiragana
from corpus.text.morphology import dictionary_reading

_NOT_KANA = re.compile(f"[^{HIRAGANA}]")
# Fixed for good: any change to how a sentence is read here would move it between the parts.
_READINGS = {"私": "わたし", "明日": "あした", "日本": "にほん", "言う": "いう"}


def group_of(correct: str) -> int:
    """A stable number that a sentence shares with its kana spelling and its faulty versions."""
    reading = dictionary_reading("".join(correct.split()), _READINGS)
    return zlib.crc32(_NOT_KANA.sub("", to_hiragana(reading)).encode())


def is_held_out(correct: str) -> bool:
    """True for a third of all sentences."""
    return group_of(correct) % 3 == 0
