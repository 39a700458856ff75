"""The dictionaries of kana-to-kanji conversion, and their files."""

import lzma
import re
from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from corpus.models.manifest import model_file
from corpus.models.ngrams import open_model
from corpus.text.kana import has_kanji, is_katakana

WORDS = "kanji-words.tsv.xz"
CLUES = "kanji-clues.tsv.xz"
WORD_MODEL = "kanji-words.klm"

KANJI_WORD = "kanji"
KATAKANA_WORD = "katakana"
KANA_WORD = "kana"
EDGE = "|"
"""The neighbour of a word that has no kana on that side."""

_SINGLE_SYLLABLE = re.compile(".[ゃゅょ]?[っん]?")


class Entry(NamedTuple):
    """One way to write a reading."""

    spelling: str
    cost: float
    """The log10 chance that the tokens are read this way."""
    tokens: tuple[str, ...]
    """The word as the word model knows it."""


class Clue(NamedTuple):
    """What a reading has always been between two characters."""

    frequency: int
    script: str
    spelling: str
    """Empty if homophones share the place."""


def script_of(spelling: str) -> str:
    if has_kanji(spelling):
        return KANJI_WORD
    return KATAKANA_WORD if is_katakana(spelling) else KANA_WORD


def neighbour(character: str) -> str:
    return character if "ぁ" <= character <= "ゖ" or character == "ー" else EDGE


def is_single_kanji(reading: str, spelling: str) -> bool:
    """One kanji of one syllable, the least independent kind of word."""
    return len(spelling) == 1 and has_kanji(spelling) and bool(_SINGLE_SYLLABLE.fullmatch(reading))


def as_token(text: str) -> str:
    """Which Latin word or long number it is says nothing about its neighbours."""
    if text.isascii() and text.isalnum():
        return "0" if text.isdigit() else "A"
    return "、" if text == "," else text


class KanjiDictionary:
    """A reading's row is parsed when it is first needed, which keeps loading quick and small."""

    def __init__(self, folder: Path) -> None:
        self.model = open_model(WORD_MODEL, folder)
        self._words = dict(_read_rows(WORDS, folder))
        self._clues = dict(_read_rows(CLUES, folder))
        self.keywords = dict(_pairs(self._clues.pop("keywords")))
        """The script of each reading that is a word wherever it stands."""
        self.katakana = frozenset(self._clues.pop("katakana").split())
        self.prefixes = frozenset(self._clues.pop("prefixes").split())
        self.suffixes = frozenset(self._clues.pop("suffixes").split())
        self._longest: dict[str, int] = {}
        for reading in self._words:
            self._longest[reading[:2]] = max(len(reading), self._longest.get(reading[:2], 0))
        self.entries = lru_cache(maxsize=8192)(self._entries)
        self.clues = lru_cache(maxsize=1024)(self._parse_clues)

    def readings_at(self, text: str, start: int, limit: int) -> list[str]:
        """The known readings that begin at `start` and end by `limit`, shortest first."""
        last = min(limit, start + self._longest.get(text[start : start + 2], 1))
        stretches = (text[start:end] for end in range(start + 1, last + 1))
        return [stretch for stretch in stretches if stretch in self._words]

    def _entries(self, reading: str) -> tuple[Entry, ...]:
        """The commonest comes first."""
        return tuple(
            Entry(spelling, float(cost), tuple(tokens or [spelling]))
            for spelling, cost, *tokens in _fields(self._words.get(reading, ""))
        )

    def _parse_clues(self, reading: str) -> dict[str, Clue]:
        """By the two characters around the reading."""
        return {
            around: Clue(int(frequency), script, spelling)
            for around, frequency, script, spelling in _fields(self._clues.get(reading, ""))
        }


def write_words(folder: Path, words: Mapping[str, list[Entry]]) -> None:
    rows = {reading: map(_format_entry, entries) for reading, entries in words.items()}
    _write_rows(folder / WORDS, rows)


def write_clues(
    folder: Path, lists: Mapping[str, Iterable[str]], clues: Mapping[str, Mapping[str, Clue]]
) -> None:
    """`lists` holds the rows keywords (reading, space, script), katakana, prefixes and suffixes."""
    rows = {
        reading: [" ".join(map(str, (around, *clue))) for around, clue in sorted(table.items())]
        for reading, table in clues.items()
    }
    _write_rows(folder / CLUES, {**lists, **rows})


def _format_entry(entry: Entry) -> str:
    tokens = () if entry.tokens == (entry.spelling,) else entry.tokens
    return " ".join((entry.spelling, f"{entry.cost:.2g}", *tokens))


def _write_rows(path: Path, rows: Mapping[str, Iterable[str]]) -> None:
    text = "".join(key + "\t" + "\t".join(rows[key]) + "\n" for key in sorted(rows))
    path.write_bytes(lzma.compress(text.encode()))


def _read_rows(name: str, folder: Path) -> Iterator[tuple[str, str]]:
    with lzma.open(model_file(name, folder), "rt", encoding="utf-8", newline="\n") as file:
        for line in file:
            key, _, row = line[:-1].partition("\t")
            yield key, row


def _fields(row: str) -> list[list[str]]:
    return [cell.split(" ") for cell in row.split("\t") if cell]


def _pairs(row: str) -> Iterator[tuple[str, str]]:
    return ((key, value) for key, value in _fields(row))
