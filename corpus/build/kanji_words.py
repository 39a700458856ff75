"""A corpus sentence as the words that kana-to-kanji conversion learns from."""

import re
from functools import lru_cache
from typing import NamedTuple

from corpus.text.kana import has_kanji
from corpus.text.morphology import Word, split_words
from corpus.text.readings import spell_in_kana

_SMALL_NUMBER = re.compile(r"(?<![0-9A-Za-z.,:/-])[1-9][0-9]{0,3}(?![0-9A-Za-z.,:/-])")
_AFFIXES = {"接頭辞": "prefix", "接尾辞": "suffix"}


class SpeltWord(NamedTuple):
    """One word, or a number with its counter, which are read as one."""

    spelling: str
    reading: str
    parts: tuple[tuple[str, str], ...]
    """The spelling of each UniDic word in it, with the reading that it has alone."""
    role: str
    """Empty, or one of prefix, suffix and name."""


def in_numerals(digits: str) -> str:
    """A number from 1 to 9999 in kanji."""
    places = zip(digits.zfill(4), ("千", "百", "十", ""), strict=True)
    return "".join(
        ("" if digit == "1" and unit else "〇一二三四五六七八九"[int(digit)]) + unit
        for digit, unit in places
        if digit != "0"
    )


def spelt_words(sentence: str) -> list[SpeltWord]:
    """Digits have no reading, so they become kanji: 3時 then teaches さんじ."""
    words = split_words(_SMALL_NUMBER.sub(lambda match: in_numerals(match[0]), sentence))
    readings = spell_in_kana(words)
    starts = [index for index, reading in enumerate(readings) if reading]
    return [
        _join(tuple(words[start:end]), readings[start])
        for start, end in zip(starts, [*starts[1:], len(words)], strict=False)
    ]


@lru_cache(maxsize=200_000)
def _join(words: tuple[Word, ...], reading: str) -> SpeltWord:
    parts = tuple(
        (word.surface, word.reading if has_kanji(word.surface) else word.surface) for word in words
    )
    role = "name" if words[0].pos3 == "人名" else _AFFIXES.get(words[0].pos, "")
    return SpeltWord("".join(word.surface for word in words), reading, parts, role)
