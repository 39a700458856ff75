"""A sentence in the course of conversion: what the stages have settled, and what is open."""

import re
from collections.abc import Collection, Iterable
from typing import NamedTuple

from corpus.models.kanji_dictionary import KANA_WORD, KanjiDictionary, neighbour
from corpus.text.kana import HIRAGANA

_OPEN = re.compile(f"[{HIRAGANA}ー]")
_LONGEST_WORD = 12


class Place(NamedTuple):
    """A stage settles where a word is and in which script. Homophones are told apart last."""

    start: int
    end: int
    script: str
    stage: str
    spelling: str = ""
    """Set where the neighbours tell homophones apart."""


class Board:
    def __init__(self, text: str, spaces: Collection[int], dictionary: KanjiDictionary) -> None:
        """`text` is folded, and `spaces` are the offsets before which the writer left a space."""
        self.text = text
        self.dictionary = dictionary
        self.places: dict[int, Place] = {}
        """By start."""
        self.particles: set[int] = set()
        """The offsets of particle candidates that await confirmation."""
        self._cover: list[Place | None] = [None] * len(text)
        self.limits = [len(text)] * len(text)
        """How far a word that starts at each offset may reach: no word holds a space."""
        for index in reversed(range(len(text) - 1)):
            self.limits[index] = index + 1 if index + 1 in spaces else self.limits[index + 1]
        self.readings = [
            dictionary.readings_at(text, start, limit) for start, limit in enumerate(self.limits)
        ]
        """The dictionary's readings that start at each offset."""

    def spans(self) -> Iterable[tuple[int, int, str]]:
        for start, readings in enumerate(self.readings):
            for reading in readings:
                yield start, start + len(reading), reading

    def longer_words(self, start: int, end: int) -> Iterable[tuple[int, int]]:
        """The spans of the dictionary's readings that hold this span and more."""
        for first in range(max(0, end - _LONGEST_WORD), start + 1):
            for reading in self.readings[first]:
                if first + len(reading) >= end and len(reading) > end - start:
                    yield first, first + len(reading)

    def is_free(self, start: int, end: int) -> bool:
        return not any(self._cover[start:end])

    def place_at(self, index: int) -> Place | None:
        return self._cover[index] if 0 <= index < len(self.text) else None

    def settle(self, place: Place) -> None:
        """Nothing happens if an earlier word holds some of the place."""
        if self.is_free(place.start, place.end):
            self.places[place.start] = place
            self._cover[place.start : place.end] = [place] * (place.end - place.start)

    def release(self, place: Place) -> None:
        del self.places[place.start]
        self._cover[place.start : place.end] = [None] * (place.end - place.start)

    def is_closed(self, index: int) -> bool:
        """True beyond the ends, in a settled word, and at anything but hiragana."""
        return not _OPEN.match(self._character(index)) or self.place_at(index) is not None

    def holds_content_word(self, index: int) -> bool:
        """True in a word settled in kanji or katakana."""
        place = self.place_at(index)
        return place is not None and place.script != KANA_WORD

    def around(self, start: int, end: int) -> str:
        """The paper's connection information: the characters on either side."""
        return neighbour(self._character(start - 1)) + neighbour(self._character(end))

    def _character(self, index: int) -> str:
        return self.text[index] if 0 <= index < len(self.text) else ""
