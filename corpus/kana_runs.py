"""Kawano's tables: how common each 4-gram of hiragana and part-of-speech symbols is."""

import re
from collections.abc import Iterable
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from corpus.hashed import Hashes, Seen, hash_texts, in_chunks, read_arrays, string_hashes, tally
from corpus.kana import HIRAGANA
from corpus.morphology import split_words
from corpus.outlines import both_spellings, kana_outline_of

KANA_RUNS = "kana-runs.npz"
ORDER = 4
THRESHOLDS = (0, 2)
"""The table knows only which of these a count is over."""

_SALTS = hash_texts(f"over {threshold}" for threshold in THRESHOLDS)
_NOT_HIRAGANA = re.compile(f"[^{HIRAGANA}]")


def without_symbols(outline: str) -> str:
    """The paper's plain variant, in which all that is not hiragana looks alike."""
    return _NOT_HIRAGANA.sub("K", outline)


def _grams(outline: str) -> Hashes:
    return string_hashes(outline, ORDER)[: max(len(outline) - ORDER + 1, 0), -1]


def build_kana_runs(sentences: list[str], folder: Path) -> None:
    outlines = (kana_outline_of(split_words(text)) for text in both_spellings(sentences))
    write_kana_runs(outlines, folder)


def write_kana_runs(outlines: Iterable[str], folder: Path) -> None:
    batches = []
    for chunk in in_chunks(outlines):
        tagged, plain = _grams(chunk), _grams(without_symbols(chunk))
        batches += [tagged, plain[plain != tagged]]  # four hiragana are the same in both
    grams, counts = tally(batches)
    over = [grams[counts > limit] + salt for limit, salt in zip(THRESHOLDS, _SALTS, strict=True)]
    np.savez(folder / KANA_RUNS, seen=Seen.of(np.concatenate(over)).words)


class KanaRuns:
    def __init__(self, folder: Path) -> None:
        self._seen = Seen(read_arrays(KANA_RUNS, folder)["seen"])

    def rarity(self, outline: str) -> NDArray[np.intp]:
        """For each 4-gram, how many of `THRESHOLDS` its count is at or under: 2 is never seen."""
        over = self._seen.holds(_grams(outline)[:, None] + _SALTS)
        return len(THRESHOLDS) - np.logical_and.accumulate(over, axis=1).sum(axis=1)
