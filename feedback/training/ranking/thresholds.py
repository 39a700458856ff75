"""Calibrating the ranker's confidence, and setting each rule's threshold on it."""

import numpy as np

from feedback.checker.decision.forest import probability
from feedback.checker.decision.ranker import calibrated
from feedback.checker.decision.thresholds import ANY_OTHER, OFF
from feedback.checker.evidence.features import COLUMN, Floats
from feedback.checker.rules.rulebook import all_rules
from feedback.training.errors.reversal import MADE
from feedback.training.ranking.stages import Stages
from feedback.training.ranking.table import Table

ALARMS = {"student": 0.0175, "teacher": 0.07}
"""The share of the labelled correct sentences that a profile may flag."""
# How many doubtful places it takes for a rule's own record to outweigh the common threshold.
_PULL = 3.0
# These families have scores of their own, and are for the teacher alone.
_TEACHERS_ONLY = {"style": 0.3, "opinions": 0.5}
# Slips of typing have a fixed score, and are for everyone.
_TYPING = 0.5
# A spelling rule can turn one real word into another, so it needs better odds than a grammar rule.
_OF_SPELLING, _CAUTION = ("voicing", "spelling", "counter", "katakana"), 0.3
_STEPS = 25


def calibrate(table: Table, stages: Stages) -> tuple[float, float]:
    """Platt's scaling, on the labelled text alone."""
    labelled = ~table.is_made[stages.best]
    inputs = np.column_stack([stages.log_odds[labelled], np.ones(labelled.sum())])
    labels = table.is_at_error[stages.best][labelled]
    line = np.array([1.0, 0.0])
    for _ in range(_STEPS):
        probabilities = probability(inputs @ line)
        curvature = (inputs.T * probabilities * (1 - probabilities)) @ inputs + np.eye(2)
        line += np.linalg.solve(curvature, inputs.T @ (labels - probabilities) - (line - (1, 0)))
    return round(float(line[0]), 4), round(float(line[1]), 4)


def fit_thresholds(
    table: Table, stages: Stages, calibration: tuple[float, float], profile: str
) -> dict[str, float]:
    """One cut for the profile's share of alarms, moved for each rule by its own record."""
    log_odds = calibrated(stages.log_odds, table.rows[stages.best], calibration)
    rules = table.rows[stages.best, COLUMN["rule"]].astype(int)
    caution = [_CAUTION * (rule.category in _OF_SPELLING) for rule in all_rules().values()]
    shifts = _shifts(table, stages, log_odds) - np.array([*caution, 0], np.float32)
    worst = np.full(len(table.examples), -20.0)
    np.maximum.at(worst, table.example[stages.best], log_odds + shifts[rules])
    is_correct = [not e.corrections and e.source != MADE for e in table.examples]
    cut = np.quantile(worst[is_correct], 1 - ALARMS[profile])
    thresholds = dict(
        zip([*all_rules(), ANY_OTHER], probability(cut - shifts).tolist(), strict=True)
    )
    for rule in all_rules().values():
        if rule.family in _TEACHERS_ONLY:
            thresholds[rule.id] = _TEACHERS_ONLY[rule.family] if profile == "teacher" else OFF
        elif rule.family == "typing":
            thresholds[rule.id] = _TYPING
    return thresholds


def _shifts(table: Table, stages: Stages, log_odds: Floats) -> Floats:
    """By rule: how much more often its places are errors than the ranker expects, in log odds."""
    labelled = ~table.is_made[stages.best]
    rows, size = stages.best[labelled], len(all_rules()) + 1
    rules = table.rows[rows, COLUMN["rule"]].astype(int)
    shifts = np.zeros(size, np.float32)
    for _ in range(_STEPS):
        probabilities = probability(log_odds[labelled] + shifts[rules])
        miss = np.bincount(rules, table.is_at_error[rows] - probabilities, size) - _PULL * shifts
        shifts += miss / (np.bincount(rules, probabilities * (1 - probabilities), size) + _PULL)
    return shifts
