"""The geometry of the charts. Places are percentages, so a chart fits any width unscaled."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from itertools import pairwise
from typing import NamedTuple

from feedback.classes.models import Assignment
from feedback.insights.totals import Total

_HEAT_LEVELS = 4
_MOST_LABELS = 6
"""As many as fit across a phone."""


class Point(NamedTuple):
    assignment: Assignment
    day: date
    """In the time zone of its class."""
    total: Total
    url: str
    x: float
    y: float
    is_labelled: bool


@dataclass(frozen=True)
class Trend:
    points: list[Point]
    ticks: list[tuple[str, float]]
    """Each value on the scale, and its `y`."""

    @property
    def lines(self) -> list[tuple[Point, Point]]:
        return list(pairwise(self.points))


def trend(
    rows: Sequence[tuple[Assignment, datetime, Total]], url: Callable[[Assignment], str]
) -> Trend:
    highest = max((total.rate for _assignment, _when, total in rows), default=0) or 1
    step = _round_step(highest / 4)
    values = [step * number for number in range(math.ceil(highest / step) + 1)]
    every = math.ceil(len(rows) / _MOST_LABELS)
    points = [
        Point(
            assignment,
            when.astimezone(assignment.classroom.zone).date(),
            total,
            url(assignment),
            x=percent(index + 0.5, len(rows)),
            y=percent(values[-1] - total.rate, values[-1]),
            is_labelled=(len(rows) - 1 - index) % every == 0,
        )
        for index, (assignment, when, total) in enumerate(rows)
    ]
    return Trend(points, [(f"{v:g}", percent(values[-1] - v, values[-1])) for v in values])


def percent(part: float, whole: float) -> float:
    return round(100 * part / whole, 2) if whole else 0


def heat(number: int, most: int) -> int:
    """A cell's shade, from 0 for none."""
    return math.ceil(_HEAT_LEVELS * number / most) if most else 0


def _round_step(least: float) -> float:
    power = 10.0 ** math.floor(math.log10(least))
    return next(power * factor for factor in (1, 2, 5, 10) if power * factor >= least)
