"""A sentence with some of its detail left out, so that a corpus has seen more of its parts."""

import re
from collections.abc import Iterable
from functools import lru_cache

from corpus.models.hashed import hash_text
from corpus.text.kana import HIRAGANA
from corpus.text.morphology import Word

OPENS, CLOSES = "\x02", "\x03"
"""The two ends of a sentence count as characters."""

_PIECE = re.compile(f"([{HIRAGANA}])|[^{HIRAGANA}]+")
_GRAMMAR = ("助詞", "助動詞", "連体詞", "代名詞", "接続詞", "補助記号")
_FORMAL_NOUNS = ("事", "物", "時", "為", "方", "前", "後", "積もり", "筈", "所", "人", "中", "間")
_PRIVATE_USE, _PRIVATE_SIZE = 0xF0000, 0x1FFFE


def _symbol(*traits: str) -> str:
    return chr(_PRIVATE_USE + hash_text(" ".join(traits)) % _PRIVATE_SIZE)


@lru_cache(maxsize=20_000)
def kana_outline(word: Word) -> tuple[str, tuple[int, ...]]:
    """The word's hiragana, with a part-of-speech symbol for the rest, and the width of each."""
    symbol = _symbol(word.pos, _verb_class(word) or word.pos2)
    pieces = list(_PIECE.finditer(word.surface))
    return "".join(piece[1] or symbol for piece in pieces), tuple(len(p[0]) for p in pieces)


@lru_cache(maxsize=20_000)
def word_class(word: Word) -> str:
    """One symbol. A word of grammar has its own; other words share that of their kind and form."""
    if word.pos in _GRAMMAR and word.known:
        return _symbol(word.pos, word.pos2, word.lemma if word.pos == "代名詞" else word.surface)
    if word.pos2 == "非自立可能" or word.lemma in _FORMAL_NOUNS:
        return _symbol(word.pos, word.lemma, word.form)
    return _symbol(word.pos, word.pos2, word.pos3, _verb_class(word), word.form)


def _verb_class(word: Word) -> str:
    return "一段" if "一段" in word.conjugation else word.conjugation


def kana_outline_of(words: Iterable[Word]) -> str:
    return OPENS + "".join(kana_outline(word)[0] for word in words) + CLOSES


def word_classes_of(words: Iterable[Word]) -> str:
    return OPENS + "".join(map(word_class, words)) + CLOSES
