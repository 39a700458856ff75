"""Murata's tables: which frequent strings a corpus has, and which of them it has side by side."""

import math
from pathlib import Path
from typing import NamedTuple

import numpy as np

from corpus.models.hashed import (
    Counts,
    Floats,
    Hashes,
    Seen,
    read_arrays,
    string_hashes,
)
from corpus.models.ngrams import as_characters
from corpus.models.outlines import CLOSES, OPENS


class Kind(NamedTuple):
    file: str
    reach: int
    """The longest string on either side of a gap."""
    least_count: int
    least_expected: float
    """Pairs that chance would join less often than this are not stored, and never object."""


CHARACTERS = Kind("character-joins.npz", 5, 200, 5.0)
WORD_CLASSES = Kind("word-class-joins.npz", 3, 100, 4.0)


def characters_of(sentence: str) -> str:
    return OPENS + as_characters(sentence) + CLOSES


class LikelyPairs:
    def __init__(self, kind: Kind, counts: Counts, total: int) -> None:
        self._reach, self._counts = kind.reach, counts
        self._log_total = math.log10(max(total, 1))
        self._floor = math.log10(kind.least_expected)
        self._lengths = np.arange(1, kind.reach + 1)

    def likely(self, line: str) -> tuple[Floats, Hashes, tuple[np.ndarray, ...]]:
        """The pairs that chance would join: log expected count, hash when joined, and place.

        A place is where the left string starts, and the two lengths less one.
        """
        reach = self._reach
        hashes = string_hashes(line, 2 * reach)
        logs = np.full((len(line) + reach, reach), Counts.ABSENT)
        logs[: len(line)] = self._counts.log_counts(hashes[:, :reach])
        following = logs[np.arange(len(line))[:, None] + self._lengths]
        expected = (logs[: len(line)] - self._log_total)[:, :, None] + following
        start, left, right = places = (expected >= self._floor).nonzero()
        return expected[places], hashes[start, left + right + 1], places


class Unjoined(NamedTuple):
    """Pairs of strings that stand together in a line, and never in the corpus."""

    gaps: np.ndarray
    """The index, in the line, of the first character after each pair's gap."""
    log_expected: Floats
    hashes: Hashes


class Joins:
    def __init__(self, kind: Kind, folder: Path) -> None:
        arrays = read_arrays(kind.file, folder)
        self._pairs = LikelyPairs(
            kind, Counts(arrays["keys"], arrays["steps"]), int(arrays["total"])
        )
        self._seen = Seen(arrays["seen"])

    def unjoined(self, line: str) -> Unjoined:
        expected, hashes, (start, left, _) = self._pairs.likely(line)
        never = ~self._seen.holds(hashes)
        return Unjoined((start + left + 1)[never], expected[never], hashes[never])
