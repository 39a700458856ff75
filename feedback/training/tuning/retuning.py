"""Fitting one class's thresholds to its teachers' verdicts.

A score is the probability that a place is an error. In a given class a rule may be right more or
less often than that, so each rule gets one shift of its log odds: the likeliest, given the verdicts
and a normal prior around zero. Its threshold moves the other way by as much. With few verdicts the
prior wins, and the threshold stays near its default.
"""

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

FEWEST_VERDICTS = 3
_PRIOR_SPREAD = 1.25
"""The standard deviation of a shift, in natural log odds."""
_MOST_LOWERING = 1.5
_SUREST = 0.98
"""A teacher's verdict can outweigh any score."""


class Observation(NamedTuple):
    rule: str
    score: float
    is_error: bool
    weight: float = 1
    """How many places it stands for, if it comes from a sample."""


class Outcome(NamedTuple):
    found: int
    false_flags: int


def lowest_thresholds(defaults: Mapping[str, float]) -> dict[str, float]:
    """No retuning goes below these, so a check with them shows all that it could gain."""
    return {
        rule: _probability(_log_odds(default) - _MOST_LOWERING)
        for rule, default in defaults.items()
        if math.isfinite(default)
    }


def retune(observations: Iterable[Observation], defaults: Mapping[str, float]) -> dict[str, float]:
    """The thresholds that should differ from the defaults."""
    by_rule: dict[str, list[Observation]] = {}
    for observation in observations:
        by_rule.setdefault(observation.rule, []).append(observation)
    lowest = lowest_thresholds(defaults)
    tuned = {}
    for rule, own in by_rule.items():
        if rule in lowest and len(own) >= FEWEST_VERDICTS:
            threshold = _probability(_log_odds(defaults[rule]) - _shift(own))
            threshold = round(max(threshold, lowest[rule]), 4)
            if _mistakes(own, threshold) < _mistakes(own, defaults[rule]):
                tuned[rule] = threshold
    return tuned


def outcome(observations: Iterable[Observation], thresholds: Mapping[str, float]) -> Outcome:
    flagged = [one for one in observations if one.score > thresholds.get(one.rule, math.inf)]
    return Outcome(
        found=round(sum(one.weight for one in flagged if one.is_error)),
        false_flags=round(sum(one.weight for one in flagged if not one.is_error)),
    )


def _mistakes(observations: Sequence[Observation], threshold: float) -> float:
    return sum(one.weight for one in observations if (one.score > threshold) != one.is_error)


def _shift(observations: Sequence[Observation]) -> float:
    """By bisection: the slope of the log posterior only ever falls."""
    low, high = -10.0, 10.0
    for _ in range(30):
        shift = (low + high) / 2
        surprise = sum(
            one.weight * (one.is_error - _probability(_log_odds(one.score) + shift))
            for one in observations
        )
        low, high = (shift, high) if surprise > shift / _PRIOR_SPREAD**2 else (low, shift)
    return shift


def _log_odds(probability: float) -> float:
    bounded = min(max(probability, 0.001), _SUREST)
    return math.log(bounded / (1 - bounded))


def _probability(log_odds: float) -> float:
    return 1 / (1 + math.exp(-log_odds))
