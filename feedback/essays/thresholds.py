"""A class's stored thresholds, which may be older than today's defaults.

The defaults of 0.1.0 were lower. A threshold that a class raised then can lie under today's
default, and taken as it stands would bring more flags from the rule that the class asked less of.
"""

import json
from collections.abc import Mapping
from functools import cache
from pathlib import Path

from feedback.checker import default_thresholds

_FORMAT = "*format"
"""A key that no rule has, and that what 0.1.0 stored lacks."""


def for_storing(thresholds: Mapping[str, float]) -> dict[str, float]:
    return {**thresholds, _FORMAT: 2} if thresholds else {}


def by_rule(stored: Mapping[str, float]) -> dict[str, float]:
    return {rule: value for rule, value in stored.items() if rule != _FORMAT}


def still_in_force(stored: Mapping[str, float]) -> dict[str, float]:
    """Less those that were raised, but not as far as the default has risen since."""
    if _FORMAT in stored:
        return by_rule(stored)
    then, now = _first_defaults(), default_thresholds("teacher")
    return {
        rule: value
        for rule, value in stored.items()
        if not (rule in then and then[rule] < value < now.get(rule, 0))
    }


@cache
def _first_defaults() -> dict[str, float]:
    return dict(json.loads(Path(__file__).with_name("thresholds-0.1.0.json").read_text("utf-8")))
