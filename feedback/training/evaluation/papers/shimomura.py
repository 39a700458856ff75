"""Shimomura's experiment: the analyser's costs in right text, and where there is a typo."""

import random
from collections.abc import Sequence

import numpy as np

from corpus.text.morphology import word_costs
from feedback.checker.opinions.costs import CONNECTION_LIMIT, WORD_LIMIT, analyser_costs
from feedback.checker.sentence import Sentence
from feedback.training.errors.typos import KINDS, kana_typo


def shimomura(sentences: Sequence[str], rng: random.Random) -> dict[str, list[float]]:
    """By cost: the share of right words over the limit, and of each kind of typo beside one."""
    right = np.concatenate([word_costs(text)[:-1] for text in sentences])
    trials = [right >= (WORD_LIMIT, CONNECTION_LIMIT)]
    for kind in KINDS:
        typos = [mistyped for text in sentences if (mistyped := kana_typo(text, kind, rng))]
        trials.append(np.array([_is_costly(*mistyped) for mistyped in typos if mistyped[0]]))
    trials = [over if len(over) else np.zeros((1, 2), bool) for over in trials]
    return {
        "word cost": [float(over[:, 0].mean()) for over in trials],
        "connection cost": [float(over[:, 1].mean()) for over in trials],
        "either": [float(over.any(axis=1).mean()) for over in trials],
    }


def _is_costly(text: str, place: int) -> tuple[bool, bool]:
    words, connections = analyser_costs(Sentence(text))
    near = slice(max(place - 1, 0), place + 2)
    return words[near].max() >= 1, connections[near].max() >= 1
