"""Readings for the kanji of a text."""

import re
from collections.abc import Iterator
from itertools import groupby

from corpus.text.counters import COUNTERS, read_count
from corpus.text.kana import HIRAGANA, KANJI, KATAKANA, has_kanji, is_hiragana, to_hiragana
from corpus.text.morphology import split_words
from corpus.text.readings import spell_in_kana

# The analyser drops spaces and misreads control characters, so it sees nothing but Japanese.
_JAPANESE = re.compile(f"([{HIRAGANA}{KATAKANA}{KANJI}0-9０-９]+)")

Piece = tuple[str, str]
"""Some text and its reading, which is empty where none is needed or known."""


def with_readings(text: str) -> Iterator[Piece]:
    """Pieces that join to give `text`."""
    for index, stretch in enumerate(_JAPANESE.split(text)):
        if index % 2 and has_kanji(stretch):
            for surface, reading in _words(stretch):
                yield from _over_the_kanji(surface, reading)
        elif stretch:
            yield stretch, ""


def _words(stretch: str) -> list[Piece]:
    """A number and its counter have one reading, so they are one piece."""
    words = split_words(stretch)
    pieces: list[Piece] = []
    for word, reading in zip(words, spell_in_kana(words), strict=True):
        if pieces and pieces[-1][0].isdecimal() and has_kanji(word.surface):
            pieces[-1] = _counted(pieces[-1][0], word.surface)
            if pieces[-1][1] == "いちにち" and pieces[-2:-1] and pieces[-2][0].endswith("月"):
                pieces[-1] = pieces[-1][0], "ついたち"
        elif reading or not pieces:
            pieces.append((word.surface, reading))
        else:
            pieces[-1] = (pieces[-1][0] + word.surface, pieces[-1][1])
    return pieces


def _counted(digits: str, counter: str) -> Piece:
    """A counter's sound depends on its number, so one that is not in the table stays bare."""
    known = counter in COUNTERS and len(digits) <= 4 and int(digits) > 0
    return digits + counter, read_count(int(digits), counter) if known else ""


def _over_the_kanji(surface: str, reading: str) -> list[Piece]:
    """食べ物 and たべもの give 食 た, べ, and 物 もの."""
    if not has_kanji(surface) or not is_hiragana(to_hiragana(reading).replace("ー", "")):
        return [(surface, "")]
    parts = [(kana, "".join(run)) for kana, run in groupby(surface, key=_is_kana)]
    pattern = "".join(f"({to_hiragana(part)})" if kana else "(.+?)" for kana, part in parts)
    if not (match := re.fullmatch(pattern, to_hiragana(reading))):
        return [(surface, reading)]
    return [
        (part, "" if kana else sound)
        for (kana, part), sound in zip(parts, match.groups(), strict=True)
    ]


def _is_kana(character: str) -> bool:
    return not has_kanji(character) and not character.isdigit()
