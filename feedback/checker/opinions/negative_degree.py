"""Murata: two common strings that the corpus never joins probably cannot be joined."""

import math
from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from corpus.models.hashed import Floats, Hashes, in_chunks, string_hashes, tally
from corpus.models.joins import CHARACTERS, Joins, Unjoined, characters_of
from corpus.models.ngrams import as_characters
from corpus.models.outlines import word_classes_of
from corpus.text.folding import fold
from corpus.text.sentences import sentence_spans
from feedback.checker.sentence import Sentence

OBJECTS_FROM = math.log10(1 + 5)
"""Five expected joins and none seen: Q is over 0.99."""


def negative_degree(expected: float) -> float:
    """Q = 1 - (1 - p(a)p(b))^n, which for a large n depends only on n p(a)p(b)."""
    return -math.expm1(-expected)


class Peers:
    """A class's essays, which vouch for joins that the corpus lacks, such as a new lesson's.

    Give the other essays; or give them all with `leave_one_out`, so that a string does not vouch
    for itself. Either way, an error that is made twice vouches for itself.
    """

    def __init__(self, texts: Iterable[str], *, leave_one_out: bool = False) -> None:
        folded = (fold(text).text for text in texts)
        lines = (characters_of(text[a:b]) for text in folded for a, b in sentence_spans(text))
        longest = 2 * CHARACTERS.reach
        strings, counts = tally(string_hashes(text, longest).ravel() for text in in_chunks(lines))
        self._strings = strings[counts > int(leave_one_out)]

    def holds(self, hashes: Hashes) -> NDArray[np.bool_]:
        return self._strings.searchsorted(hashes) < self._strings.searchsorted(hashes, "right")

    def wrote(self, words: str) -> bool:
        """As far as the longest string that is kept."""
        plain = as_characters(words)[: 2 * CHARACTERS.reach]
        return bool(self.holds(string_hashes(plain, len(plain))[0, -1:])[0])


def character_gaps(joins: Joins, text: str, peers: Peers | None = None) -> Floats:
    """For each gap, both ends included, log10(1 + the largest expected count of an unseen pair)."""
    pairs = joins.unjoined(characters_of(text))
    if peers:
        unknown = ~peers.holds(pairs.hashes)
        pairs = Unjoined(pairs.gaps[unknown], pairs.log_expected[unknown], pairs.hashes[unknown])
    return _largest(pairs, len(text))


def word_class_gaps(joins: Joins, sentence: Sentence) -> Floats:
    """The same over strings of word classes, which sees grammar that rare words would hide."""
    gaps = np.zeros(len(sentence.text) + 1)
    pairs = joins.unjoined(word_classes_of(sentence.words))
    gaps[sentence.offsets] = _largest(pairs, len(sentence.words))
    return gaps


def _largest(pairs: Unjoined, length: int) -> Floats:
    largest = np.zeros(length + 1)
    np.maximum.at(largest, pairs.gaps - 1, np.log10(1 + 10**pairs.log_expected))
    return largest
