"""Fitting the cheap estimate that decides which candidates are worth the full evidence."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray
from tqdm import tqdm

from feedback.checker.evidence.shortlist import (
    UNKNOWN_RULE_ODDS,
    USUAL_SLOPE,
    USUAL_TAGGED,
    Priors,
)
from feedback.checker.models import Models
from feedback.checker.rules.rulebook import all_rules
from feedback.training.labelled.examples import Example
from feedback.training.labelled.proposals import weighed

Numbers = NDArray[np.float64]
# A rule's intercept, and its slopes for the 4-gram, the tagger and a table's support.
_USUAL = np.array([UNKNOWN_RULE_ODDS, USUAL_SLOPE / 2, 0.6, 0.2])
_USUAL_IF_NARROW = np.array([UNKNOWN_RULE_ODDS + 1, USUAL_SLOPE * 0.8, 0.15, 0.2])
_PULL = np.array([0.3, 8.0, 8.0, 3.0])
"""How firmly each is held near its usual value."""
_LIKELY, _POSSIBLE = -3.6, -4.5
_STEPS = 25


def fit_priors(models: Models, examples: Sequence[Example]) -> Priors:
    """A logistic regression with weights for each rule."""
    codes = {rule: code for code, rule in enumerate(all_rules())}
    progress = tqdm(examples, "Weighing rules", disable=None)
    table = np.array(
        [
            (codes[rule], label, one.frame, 1, one.forward, one.tagged - USUAL_TAGGED, support)
            for _, one, label in weighed(models, progress)
            for rule, support in {p.rule.id: p.support for p in one.proposals}.items()
        ]
    )
    rule, labels, frame, inputs = table[:, 0].astype(int), table[:, 1], table[:, 2], table[:, 3:]
    usual = np.array([_USUAL_IF_NARROW if r.is_narrow else _USUAL for r in all_rules().values()])
    weights, frame_slope = usual.copy(), 0.0
    for _ in range(_STEPS):
        log_odds = (inputs * weights[rule]).sum(axis=1) + frame_slope * frame
        expected = 1 / (1 + np.exp(-log_odds))
        miss, spread = labels - expected, expected * (1 - expected)
        weights += _step(rule, inputs, miss, spread, weights - usual)
        frame_slope += float(np.clip(frame @ miss / (frame**2 @ spread + 1) / 2, -0.1, 0.1))
    odds, slopes, of_tagger, of_support = (
        dict(zip(codes, column.round(3).tolist(), strict=True)) for column in weights.T
    )
    return Priors(
        slopes, round(frame_slope, 3), odds, {}, of_tagger, of_support, _LIKELY, _POSSIBLE
    )


def _step(
    rule: NDArray[np.int64], inputs: Numbers, miss: Numbers, spread: Numbers, drift: Numbers
) -> Numbers:
    """Newton's step for every rule, cut short where it is long."""

    def by_rule(values: Numbers) -> Numbers:
        return np.stack([np.bincount(rule, column, len(drift)) for column in values.T], axis=1)

    gradient = by_rule(inputs * miss[:, None]) - _PULL * drift
    curvature = np.stack([by_rule(inputs * (spread * one)[:, None]) for one in inputs.T], axis=1)
    step = np.linalg.solve(curvature + np.diag(_PULL), gradient[..., None])[..., 0]
    return step / np.maximum(np.abs(step).max(axis=1, keepdims=True) / 0.5, 1)
