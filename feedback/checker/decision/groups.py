"""Candidates for the same place, and what the second forest sees of each such group."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from corpus.text.spans import Span, touch
from feedback.checker.evidence.features import Floats

_LEAST_PROBABILITY = 0.004


class Group(NamedTuple):
    best: int
    others: list[int]
    """Indices of candidates, best first."""


def find_groups(spans: Sequence[Span], probabilities: Floats) -> list[Group]:
    groups: list[Group] = []
    for index in np.argsort(-probabilities, kind="stable").tolist():
        for best, others in groups:
            if touch(spans[index], spans[best], gap=1):
                others.append(index)
                break
        else:
            if probabilities[index] >= _LEAST_PROBABILITY:
                groups.append(Group(index, []))
    return groups


def group_rows(groups: Sequence[Group], rows: Floats, probabilities: Floats) -> Floats:
    extras = np.array(group_extras(groups, probabilities), np.float32)
    return np.hstack([rows[[group.best for group in groups]], extras])


def group_extras(groups: Sequence[Group], probabilities: Floats) -> list[tuple[float, ...]]:
    """The probability of the best one, of the runner-up, of all, and of the best elsewhere."""
    own = probabilities.tolist()
    return [
        (
            own[best],
            own[others[0]] if others else 0.0,
            own[best] + sum([own[other] for other in others]),
            max([own[other.best] for other in groups[:2] if other.best != best], default=0),
        )
        for best, others in groups
    ]


def fix_probability(group: Group, probabilities: Floats, of_error: float) -> float:
    """That the best candidate is the fix, given that the place is an error."""
    together = float(probabilities[group.best] + probabilities[group.others].sum())
    return float(probabilities[group.best]) / max(together, of_error)
