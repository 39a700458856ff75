"""The best candidate of each place, and what the second forest sees of it."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from feedback.checker.decision.forest import Floats

_LEAST_CHANCE = 0.004
Span = tuple[int, int]


class Place(NamedTuple):
    leader: int
    rivals: list[int]
    """Indices of candidates, best first."""


def chance(log_odds: Floats) -> Floats:
    return 1 / (1 + np.exp(-log_odds))


def find_places(spans: Sequence[Span], chances: Floats) -> list[Place]:
    places: list[Place] = []
    for index in np.argsort(-chances, kind="stable").tolist():
        start, end = spans[index]
        for leader, rivals in places:
            if start <= spans[leader][1] + 1 and spans[leader][0] <= end + 1:
                rivals.append(index)
                break
        else:
            if chances[index] >= _LEAST_CHANCE:
                places.append(Place(index, []))
    return places


def place_rows(places: Sequence[Place], rows: Floats, chances: Floats) -> Floats:
    """The leader's row, then its chance, the runner-up's, that of all, and the best elsewhere."""
    own = chances.tolist()
    extras = [
        (
            own[leader],
            own[rivals[0]] if rivals else 0.0,
            own[leader] + sum([own[rival] for rival in rivals]),
            max([own[other.leader] for other in places[:2] if other.leader != leader], default=0),
        )
        for leader, rivals in places
    ]
    return np.hstack([rows[[place.leader for place in places]], np.array(extras, np.float32)])


def sureness(place: Place, chances: Floats, error_chance: float) -> float:
    """The chance that the leader is the fix, given that the place is an error."""
    together = float(chances[place.leader] + chances[place.rivals].sum())
    return float(chances[place.leader]) / max(together, error_chance)
