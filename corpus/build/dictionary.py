"""Deriving the dictionary from JMdict, KANJIDIC, KRADFILE, JUMAN and the JLPT lists."""

import csv
import re
import sqlite3
from collections import defaultdict
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from typing import NamedTuple

import numpy as np

from corpus.build.look_alikes import find_look_alikes
from corpus.models.dictionary import (
    ALL_WORDS,
    DICTIONARY,
    NOUN,
    Headword,
    Kanji,
    write_dictionary,
)
from corpus.models.hashed import Seen, hash_texts
from corpus.models.lexicon import NA_ADJECTIVE
from corpus.models.manifest import record_file
from corpus.text.kana import has_kanji, is_katakana, to_hiragana

_KINDS = {
    "Godan verb": "五段", "Ichidan verb": "下一段", "suru verb - included": "サ行変格",
    "adjective (keiyoushi)": "形容詞", "adjectival nouns": NA_ADJECTIVE, "noun": NOUN,
}  # fmt: skip
_TRANSITIVITY = {"transitive verb": "vt", "intransitive verb": "vi"}
_JUMAN_NAME = re.compile(r"代表表記:([^/]+)/")
_JUMAN_CATEGORY = re.compile(r'カテゴリ:([^ ;"]+)')
_JUMAN_PARTNER = re.compile(r"自他動詞:他:([^/]+)/")
_LONGEST = 12


class Sources(NamedTuple):
    jamdict: Path
    """The SQLite file that holds JMdict and KANJIDIC."""
    levels: Path
    """The folder of vocab-n5.csv and the rest."""
    juman: Path
    kradfile: Path
    font: Path


def build_dictionary(sources: Sources, folder: Path) -> None:
    categories, pairs = _read_juman(sources.juman)
    with closing(sqlite3.connect(f"{sources.jamdict.as_uri()}?mode=ro", uri=True)) as database:
        words = list(_headwords(database, _read_levels(sources.levels), categories))
        everything = database.execute("SELECT text FROM Kanji UNION SELECT text FROM Kana")
        seen = Seen.of(hash_texts(text for (text,) in everything if len(text) <= _LONGEST), 14)
        kanji = _kanji(database, sources)
    words.sort(key=lambda word: (-word.level, not word.is_common))
    write_dictionary(folder, words, kanji, pairs)
    np.savez(folder / ALL_WORDS, seen=seen.words)
    for name in (DICTIONARY, ALL_WORDS):
        record_file(folder / name)


def _read_juman(path: Path) -> tuple[dict[str, str], list[tuple[str, str]]]:
    categories: dict[str, str] = {}
    pairs = []
    for line in path.read_text("utf-8").splitlines():
        if name := _JUMAN_NAME.search(line):
            if category := _JUMAN_CATEGORY.search(line):
                categories.setdefault(name[1], category[1])
            if partner := _JUMAN_PARTNER.search(line):
                pairs.append((name[1], partner[1]))
    return categories, pairs


def _read_levels(folder: Path) -> dict[tuple[str, str], int]:
    """By spelling and reading. A word of two levels has the easier."""
    levels = {}
    for level in range(1, 6):
        with (folder / f"vocab-n{level}.csv").open(encoding="utf-8", newline="") as file:
            for row in csv.DictReader(file):
                for word in re.findall(r"\w+", row["word"]):
                    for reading in re.findall(r"\w+", row["reading"]) or [word]:
                        levels[word, reading.removesuffix("する") or reading] = level
    return levels


def _by_entry(database: sqlite3.Connection, query: str) -> dict[int, list[tuple]]:
    rows = defaultdict(list)
    for entry, *row in database.execute(query):
        rows[entry].append(tuple(row))
    return rows


def _headwords(
    database: sqlite3.Connection, levels: dict[tuple[str, str], int], categories: dict[str, str]
) -> Iterator[Headword]:
    forms = "SELECT idseq, text, ID IN (SELECT kid FROM {}) FROM {} ORDER BY ID"
    spellings = _by_entry(database, forms.format("KJP", "Kanji"))
    classes = _by_entry(database, "SELECT idseq, text FROM Sense JOIN pos ON sid = ID ORDER BY ID")
    for entry, readings in _by_entry(database, forms.format("KNP", "Kana")).items():
        names = [name for (name,) in classes[entry]]
        kind = next((k for name in names for key, k in _KINDS.items() if name.startswith(key)), "")
        objects = " ".join(code for name, code in _TRANSITIVITY.items() if name in names)
        reading = to_hiragana(readings[0][0])
        for spelling, is_common in _ways_to_write(spellings.get(entry, []), readings):
            level = levels.get((spelling, readings[0][0] if has_kanji(spelling) else spelling), 0)
            meaning = objects or categories.get(spelling, "")
            if (is_common or level or spelling in categories) and spelling.isalpha():
                yield Headword(spelling, reading, kind, meaning, level, bool(is_common))


def _ways_to_write(in_kanji: list[tuple], in_kana: list[tuple]) -> list[tuple]:
    """Hiragana that is only the reading of common kanji is not a common spelling."""
    has_common_kanji = any(is_common for _, is_common in in_kanji)
    common = [kana for kana, is_common in in_kana if is_common]
    ways = in_kanji + [(kana, is_katakana(kana) or not has_common_kanji) for kana in common]
    return ways if in_kanji or in_kana[0][1] else [*ways, in_kana[0]]


def _kanji(database: sqlite3.Connection, sources: Sources) -> dict[str, Kanji]:
    """Those that schools teach or newspapers use."""
    sounds: dict[str, list[str]] = defaultdict(list)
    strokes = {}
    for literal, count, sound in database.execute(
        "SELECT literal, stroke_count, value FROM character JOIN rm_group ON cid = character.ID "
        "LEFT JOIN reading ON gid = rm_group.ID AND r_type = 'ja_on' "
        "WHERE freq IS NOT NULL OR CAST(grade AS INTEGER) BETWEEN 1 AND 8"
    ):
        strokes[literal] = count
        sounds[literal] += [to_hiragana(sound).strip("-")] if sound else []
    alike = find_look_alikes(strokes, sources.kradfile, sources.font)
    return {kanji: Kanji(tuple(sounds[kanji]), others) for kanji, others in alike.items()}
