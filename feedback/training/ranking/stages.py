"""The two forests, and what they say of rows that they were not grown on."""

from dataclasses import dataclass

import numpy as np
from tqdm import tqdm

from feedback.checker.decision.forest import Forest, probability
from feedback.checker.decision.groups import find_groups, group_rows
from feedback.checker.evidence.features import Floats
from feedback.training.ranking.forests import grow, to_forest
from feedback.training.ranking.table import FOLDS, Indices, Mask, Table

LABELLED_WEIGHT = 3.0
FIX = {"num_iterations": 220, "learning_rate": 0.12}
ERROR = {"num_iterations": 140, "learning_rate": 0.07, "num_leaves": 16}


@dataclass(frozen=True)
class Stages:
    fix: Forest
    error: Forest
    best: Indices
    """The row of each place's best candidate."""
    log_odds: Floats
    """That each of those places is an error, by forests that never saw it."""


def fit_stages(table: Table, seed: int) -> Stages:
    weights = np.where(table.is_made, 1, LABELLED_WEIGHT).astype(np.float32)
    fix, odds = _cross_fit(table.rows, table.is_right, weights, table.fold, seed, FIX)
    best, rows = _best_rows(table, probability(odds))
    labels, folds = table.is_at_error[best], table.fold[best]
    error, error_odds = _cross_fit(rows, labels, weights[best], folds, seed, ERROR)
    return Stages(fix, error, best, error_odds)


def _cross_fit(
    rows: Floats, labels: Mask, weights: Floats, folds: Indices, seed: int, settings: dict
) -> tuple[Forest, Floats]:
    """The last round leaves no fold out, and grows the forest that is kept."""
    log_odds = np.zeros(len(rows), np.float32)
    for fold in tqdm(range(FOLDS + 1), "Growing trees", unit=" forests", disable=None):
        used, left_out = folds != fold, folds == fold
        booster = grow(rows[used], labels[used], weights[used], seed, **settings)
        if left_out.any():
            log_odds[left_out] = booster.predict(rows[left_out], raw_score=True, num_threads=1)
    return to_forest(booster), log_odds


def _best_rows(table: Table, probabilities: Floats) -> tuple[Indices, Floats]:
    best, blocks = [], []
    for rows in table.sentences:
        if groups := find_groups(table.spans[rows].tolist(), probabilities[rows]):
            best += [rows.start + group.best for group in groups]
            blocks.append(group_rows(groups, table.rows[rows], probabilities[rows]))
    return np.array(best), np.concatenate(blocks)
