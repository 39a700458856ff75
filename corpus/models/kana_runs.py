"""Kawano's tables: how common each 4-gram of hiragana and part-of-speech symbols is."""

import re
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from corpus.models.hashed import (
    Hashes,
    Seen,
    hash_texts,
    read_arrays,
    string_hashes,
)
from corpus.text.kana import HIRAGANA

KANA_RUNS = "kana-runs.npz"
ORDER = 4
THRESHOLDS = (0, 2)
"""The table knows only which of these a count is over."""

SALTS = hash_texts(f"over {threshold}" for threshold in THRESHOLDS)
_NOT_HIRAGANA = re.compile(f"[^{HIRAGANA}]")


def without_symbols(outline: str) -> str:
    """The paper's plain variant, in which all that is not hiragana looks alike."""
    return _NOT_HIRAGANA.sub("K", outline)


def gram_hashes(outline: str) -> Hashes:
    return string_hashes(outline, ORDER)[: max(len(outline) - ORDER + 1, 0), -1]


class KanaRuns:
    def __init__(self, folder: Path) -> None:
        self._seen = Seen(read_arrays(KANA_RUNS, folder)["seen"])

    def rarity(self, outline: str) -> NDArray[np.intp]:
        """For each 4-gram, how many of `THRESHOLDS` its count is at or under: 2 is never seen."""
        over = self._seen.holds(gram_hashes(outline)[:, None] + SALTS)
        return len(THRESHOLDS) - np.logical_and.accumulate(over, axis=1).sum(axis=1)
