"""Shimomura's word list and its KWIC lines. Errors are rare, so the rarest words come first."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from corpus.text.folding import fold
from corpus.text.kana import has_japanese, to_hiragana
from corpus.text.morphology import Word
from feedback.essays.models import Draft
from feedback.essays.spans import Excerpt, excerpt
from feedback.essays.words import PlacedWord, words_by_sentence

_KWIC_ROOM = 14
_MARKS = ("補助記号", "空白")


@dataclass
class Entry:
    key: str = ""
    reading: str = ""
    uses: Counter[str] = field(default_factory=Counter)
    """By spelling, in the dictionary form."""

    @property
    def count(self) -> int:
        return self.uses.total()

    @property
    def spellings(self) -> list[tuple[str, int]]:
        return self.uses.most_common()

    def matches(self, search: str) -> bool:
        return any(search in to_hiragana(name) for name in (self.reading, *self.uses))


class Line(NamedTuple):
    draft: Draft
    start: int
    end: int

    @property
    def excerpt(self) -> Excerpt:
        return excerpt(self.draft.text, self.start, self.end, _KWIC_ROOM)


def word_list(drafts: Iterable[Draft], search: str = "") -> list[Entry]:
    """From the rarest, and among equals by reading. `search` is part of a spelling or reading."""
    entries: dict[str, Entry] = defaultdict(Entry)
    for draft in drafts:
        for word, _start, _end in _words(draft.text):
            entry = entries[key := _key(word)]
            entry.key, entry.reading = key, entry.reading or word.base_reading
            entry.uses[word.base] += 1
    search = to_hiragana(fold(search).text)
    found = (entry for entry in entries.values() if entry.matches(search))
    return sorted(found, key=lambda entry: (entry.count, to_hiragana(entry.reading), entry.key))


def kwic_lines(drafts: Iterable[Draft], key: str) -> list[Line]:
    return [
        Line(draft, start, end)
        for draft in drafts
        for word, start, end in _words(draft.text)
        if _key(word) == key
    ]


def _words(text: str) -> Iterator[PlacedWord]:
    for sentence in words_by_sentence(text):
        yield from (p for p in sentence if p.word.pos not in _MARKS and has_japanese(p.word.base))


def _key(word: Word) -> str:
    """りんご, リンゴ and 林檎 share a lemma."""
    return f"{word.lemma}/{word.pos}"
