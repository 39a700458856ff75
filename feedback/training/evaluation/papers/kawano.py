"""Kawano's experiment: runs of four or more hiragana, as they are and with one typo."""

import random
import re
from collections.abc import Iterator, Sequence

import numpy as np

from corpus.models.kana_runs import THRESHOLDS, KanaRuns, without_symbols
from corpus.models.outlines import kana_outline, kana_outline_of
from corpus.text.kana import HIRAGANA
from corpus.text.morphology import split_words
from feedback.training.errors.typos import KINDS, kana_typo

_RUN = re.compile(f"[{HIRAGANA}]{{4,}}")


def kawano(table: KanaRuns, sentences: Sequence[str], rng: random.Random) -> dict[str, list[float]]:
    """By variant: the share of right runs passed, and of each kind of typo found."""
    runs = [(text, *match.span()) for text in sentences for match in _RUN.finditer(text)]
    if not runs:
        return {}
    trials = [runs, *(list(_with_typos(runs, kind, rng)) for kind in KINDS)]
    rarities = [np.array([_rarest(table, *run) for run in trial]) for trial in trials]
    rows = {}
    for variant, name in enumerate(("with parts of speech", "hiragana alone")):
        for level, threshold in enumerate(THRESHOLDS):
            least = len(THRESHOLDS) - level
            right, *found = (
                float((rarity[:, variant] >= least).mean()) if len(rarity) else 0.0
                for rarity in rarities
            )
            rows[f"{name}, threshold {threshold}"] = [1 - right, *found]
    return rows


def _with_typos(
    runs: list[tuple[str, int, int]], kind: str, rng: random.Random
) -> Iterator[tuple[str, int, int]]:
    for text, start, end in runs:
        if mistyped := kana_typo(text, kind, rng, range(start, end)):
            yield mistyped[0], start, end + len(mistyped[0]) - len(text)


def _rarest(table: KanaRuns, text: str, start: int, end: int) -> tuple[int, int]:
    """Over the 4-grams of the run with one symbol on either side."""
    words = split_words(text)
    ends = np.cumsum([width for word in words for width in kana_outline(word)[1]])
    before = int(ends.searchsorted(start, "right"))
    run = kana_outline_of(words)[before : before + end - start + 2]
    return table.rarity(run).max(), table.rarity(without_symbols(run)).max()
