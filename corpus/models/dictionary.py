"""What published dictionaries know of words and kanji, beyond the corpus."""

import lzma
from collections.abc import Iterable
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from corpus.models.hashed import Seen, hash_texts, read_arrays
from corpus.models.manifest import model_file

DICTIONARY = "dictionary.tsv.xz"
ALL_WORDS = "dictionary-words.npz"
NOUN = "名詞"
BEGINNERS = 3
"""Words of this JLPT level or an easier one are those that our learners are taught."""


class Headword(NamedTuple):
    spelling: str
    reading: str
    kind: str
    """`NOUN`, a kind that `lexicon.Entry` has, or empty."""
    meaning: str
    """Of a noun, JUMAN's category, such as 人 or 場所-施設. Of a verb, `vt`, `vi` or both."""
    level: int
    """5 for JLPT N5, and 0 for a word of no level."""
    is_common: bool


class Kanji(NamedTuple):
    sounds: tuple[str, ...]
    """Its Chinese readings, in hiragana."""
    look_alikes: str


class Dictionary:
    def __init__(self, folder: Path) -> None:
        self.headwords: list[Headword] = []
        """Easiest first."""
        self.kanji: dict[str, Kanji] = {}
        self.verb_pairs: list[tuple[str, str]] = []
        """Intransitive, then transitive."""
        text = lzma.decompress(model_file(DICTIONARY, folder).read_bytes()).decode()
        for line in text.splitlines():
            self._add(*line.split("\t"))
        self.by_spelling = {word.spelling: word for word in reversed(self.headwords)}
        self._all = Seen(read_arrays(ALL_WORDS, folder)["seen"])

    def _add(self, table: str, key: str, *cells: str) -> None:
        if table == "word":
            reading, kind, meaning, level, common = cells
            self.headwords.append(Headword(key, reading, kind, meaning, int(level), common == "1"))
        elif table == "kanji":
            self.kanji[key] = Kanji(tuple(cells[0].split()), cells[1])
        else:
            self.verb_pairs.append((key, cells[0]))

    @cached_property
    def half_in_kana(self) -> frozenset[str]:
        """The taught words of two kanji, with one of the two in kana."""
        halves = (self.halves(word.spelling, word.reading) for word in self.headwords if word.level)
        return frozenset(half for both in halves for half in both)

    def halves(self, spelling: str, reading: str) -> list[str]:
        """しゅう教 and 宗きょう for 宗教."""
        first, last = self.kanji.get(spelling[0]), self.kanji.get(spelling[-1])
        if len(spelling) != 2 or not first or not last:
            return []
        return [
            *(spelling[0] + reading[len(s) :] for s in first.sounds if reading.startswith(s)),
            *(reading[: -len(s)] + spelling[1] for s in last.sounds if reading.endswith(s)),
        ]

    def kanji_like(self, kanji: str) -> str:
        """All for which `likeness` finds any."""
        own = self.kanji.get(kanji)
        keys = (kanji, *own.sounds) if own else ()
        return "".join(
            [own.look_alikes if own else "", *(self._kanji_by.get(key, "") for key in keys)]
        )

    @cached_property
    def _kanji_by(self) -> dict[str, str]:
        """By each of their readings and look-alikes."""
        found: dict[str, str] = {}
        for character, kanji in self.kanji.items():
            for key in (*kanji.sounds, *kanji.look_alikes):
                found[key] = found.get(key, "") + character
        return found

    def likeness(self, kanji: str, other: str) -> tuple[bool, bool]:
        """Whether two kanji look alike, and whether they share a Chinese reading."""
        first, second = self.kanji.get(kanji), self.kanji.get(other)
        if first is None or second is None:
            return False, False
        looks = other in first.look_alikes or kanji in second.look_alikes
        return looks, not set(first.sounds).isdisjoint(second.sounds)

    def is_word(self, spelling: str) -> bool:
        """Whether JMdict has it at all. About one stranger in 200 passes."""
        return spelling in self.by_spelling or bool(self._all.holds(hash_texts([spelling]))[0])

    def meaning_of(self, *spellings: str) -> str:
        found = (self.by_spelling.get(spelling) for spelling in spellings)
        return next((word.meaning for word in found if word and word.meaning), "")


def write_dictionary(
    folder: Path,
    headwords: Iterable[Headword],
    kanji: dict[str, Kanji],
    verb_pairs: Iterable[tuple[str, str]],
) -> None:
    rows = [
        *(("word", *word[:4], str(word.level), str(int(word.is_common))) for word in headwords),
        *(("kanji", key, " ".join(one.sounds), one.look_alikes) for key, one in kanji.items()),
        *(("pair", *pair) for pair in verb_pairs),
    ]
    text = "".join("\t".join(row) + "\n" for row in rows)
    (folder / DICTIONARY).write_bytes(lzma.compress(text.encode()))
