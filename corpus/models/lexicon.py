"""The verbs, adjectives and loanwords of the corpus, with how often each is used."""

import gzip
from collections import Counter
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from corpus.models.manifest import model_file
from corpus.text.kana import is_katakana
from corpus.text.morphology import Word

LEXICON = "lexicon.tsv.gz"
NA_ADJECTIVE = "形状詞"
LOANWORD = "外来語"
_MIN_COUNT = 3
_CONJUGATING_ENDINGS = ("れる", "られる", "せる", "させる", "たい", "ない")


class Entry(NamedTuple):
    base: str
    reading: str
    kind: str
    """UniDic's conjugation type, `NA_ADJECTIVE` or `LOANWORD`."""


def entry_of(word: Word) -> Entry | None:
    if word.pos == "形状詞" or "形状詞可能" in word.pos3:
        return Entry(word.base, word.base_reading, NA_ADJECTIVE)
    if word.conjugation and (word.pos != "助動詞" or word.base in _CONJUGATING_ENDINGS):
        return Entry(word.base, word.base_reading, word.conjugation)
    if word.known and len(word.surface) > 1 and is_katakana(word.surface):
        return Entry(word.surface, word.surface, LOANWORD)
    return None


def write_lexicon(counts: Iterable[tuple[Word, int]], folder: Path) -> None:
    entries: Counter[Entry] = Counter()
    for word, count in counts:
        if entry := entry_of(word):
            entries[entry] += count
    rows = sorted((-count, entry) for entry, count in entries.items() if count >= _MIN_COUNT)
    text = "".join("\t".join([*entry, str(-count)]) + "\n" for count, entry in rows)
    (folder / LEXICON).write_bytes(gzip.compress(text.encode(), mtime=0))


def read_lexicon(folder: Path) -> dict[Entry, int]:
    """Commonest first."""
    text = gzip.decompress(model_file(LEXICON, folder).read_bytes()).decode()
    rows = (line.split("\t") for line in text.splitlines())
    return {Entry(base, reading, kind): int(count) for base, reading, kind, count in rows}
