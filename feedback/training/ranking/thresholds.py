"""Calibrating the ranker's confidence, and setting each rule's threshold on it."""

import numpy as np

from feedback.checker.decision.density import density
from feedback.checker.decision.forest import probability
from feedback.checker.decision.ranker import Calibration
from feedback.checker.decision.thresholds import ANY_OTHER, OFF
from feedback.checker.evidence.features import COLUMN, Floats
from feedback.checker.rules.rulebook import all_rules
from feedback.training.errors.reversal import MADE
from feedback.training.ranking.stages import Stages
from feedback.training.ranking.table import Table

FALSE_FLAGS = {"student": 0.52, "teacher": 1.8}
"""How many a profile may raise in 1,000 characters of the labelled essays."""
ALARMS = {"student": 0.022, "teacher": 0.07}
"""The share of the labelled correct sentences that it may flag, each standing alone."""
# How many doubtful places it takes for a rule's own record to outweigh the common threshold.
_PULL = 5.0
_MADE_WEIGHT = 0.2
# These families have scores of their own, and are for the teacher alone.
_TEACHERS_ONLY = {"style": 0.3, "opinions": 0.5}
# Slips of typing have a fixed score, and are for everyone.
_TYPING = 0.5
# In log odds. In real essays, what depends on the writer's meaning is wrong less often than the
# ranker expects, and a misspelling more often.
_CAUTION = {
    "word-choice": 0.5, "tense": 0.6, "verb-form": 0.3, "kanji": 0.2,
    "spelling": -0.5, "voicing": -0.5, "katakana": -0.3, "te-form": -0.5, "copula": -0.3,
}  # fmt: skip
_STEPS = 25


def calibrate(table: Table, stages: Stages) -> Calibration:
    """Platt's scaling on the labelled essays, or on the labelled sentences if there are none."""
    in_essay = _in_essay(table, stages)
    used = in_essay if in_essay.any() else ~table.is_made[stages.best]
    labels = table.is_at_error[stages.best][used]
    inputs = np.column_stack([stages.log_odds, np.ones(len(used))])
    plain = Calibration(*_fit_line(inputs[used], labels))
    if not in_essay.any():
        return plain
    densities = _densities(table, stages, plain)
    slope, shift, follows = _fit_line(np.column_stack([inputs, densities])[used], labels)
    calibration = Calibration(slope, shift, 0.0, follows)
    # A sentence alone gets the shift at which the student's two limits fall on one cut.
    for_essays, for_sentences = _cuts(table, stages, calibration, "student")
    if for_essays is None or for_sentences is None:
        return calibration
    return calibration._replace(alone=round(for_essays - for_sentences, 3))


def _fit_line(inputs: Floats, labels: np.ndarray) -> list[float]:
    usual = np.eye(inputs.shape[1])[0]
    line = usual.copy()
    for _ in range(_STEPS):
        expected = probability(inputs @ line)
        curvature = (inputs.T * expected * (1 - expected)) @ inputs + np.eye(len(line))
        line += np.linalg.solve(curvature, inputs.T @ (labels - expected) - (line - usual))
    return line.round(4).tolist()


def _in_essay(table: Table, stages: Stages) -> np.ndarray:
    return np.array([example.is_essay for example in table.examples])[table.example[stages.best]]


def _densities(table: Table, stages: Stages, calibration: Calibration) -> Floats:
    """For each place, that of its example."""
    scores = probability(calibration.apply(stages.log_odds, table.rows[stages.best]))
    owners = table.example[stages.best]
    parts = np.split(scores, owners.searchsorted(np.arange(1, len(table.examples))))
    found = [density(own, len(e.text)) for own, e in zip(parts, table.examples, strict=True)]
    return np.array(found, np.float32)[owners]


def _log_odds(table: Table, stages: Stages, calibration: Calibration) -> Floats:
    """As a check has them."""
    plain = calibration.apply(stages.log_odds, table.rows[stages.best])
    return plain + calibration.density * _densities(table, stages, calibration)


def _cuts(
    table: Table, stages: Stages, calibration: Calibration, profile: str
) -> tuple[float | None, float | None]:
    """The log odds that keep to the limit for essays, and to that for sentences."""
    rules = table.rows[stages.best, COLUMN["rule"]].astype(int)
    log_odds = _log_odds(table, stages, calibration) + _shifts(table, stages)[rules]
    false = np.sort(log_odds[_in_essay(table, stages) & ~table.is_at_error[stages.best]])
    length = sum(len(example.text) for example in table.examples if example.is_essay)
    allowed = min(round(FALSE_FLAGS[profile] * length / 1000) + 1, len(false))
    worst = np.full(len(table.examples), -20.0)
    np.maximum.at(worst, table.example[stages.best], log_odds)
    alone = worst[[not (e.corrections or e.is_essay or e.source == MADE) for e in table.examples]]
    return (
        float(false[-allowed]) if len(false) else None,
        float(np.quantile(alone, 1 - ALARMS[profile])) if len(alone) else None,
    )


def fit_thresholds(
    table: Table, stages: Stages, calibration: Calibration, profile: str
) -> dict[str, float]:
    """One cut for the profile's false flags, moved for each rule by its own record."""
    cuts = _cuts(table, stages, calibration, profile)
    cut = next((cut for cut in cuts if cut is not None), 0.0)
    moved = probability(cut - _shifts(table, stages)).tolist()
    thresholds = dict(zip([*all_rules(), ANY_OTHER], moved, strict=True))
    for rule in all_rules().values():
        if rule.family in _TEACHERS_ONLY:
            thresholds[rule.id] = _TEACHERS_ONLY[rule.family] if profile == "teacher" else OFF
        elif rule.family == "typing":
            thresholds[rule.id] = _TYPING
    return thresholds


def _shifts(table: Table, stages: Stages) -> Floats:
    """By rule: how much more often its places are errors than the ranker expects, in log odds.

    A place counts for every rule that proposes its best candidate, and not only the one it goes by.
    """
    pairs = [(at, rule) for at, row in enumerate(stages.best) for rule in table.rules[row]]
    places, rules = np.array(pairs).T
    rows, size = stages.best[places], len(all_rules()) + 1
    weights = np.where(table.is_made[rows], _MADE_WEIGHT, 1)
    shifts = np.zeros(size, np.float32)
    for _ in range(_STEPS):
        expected = probability(stages.log_odds[places] + shifts[rules])
        miss = np.bincount(rules, weights * (table.is_at_error[rows] - expected), size)
        spread = np.bincount(rules, weights * expected * (1 - expected), size)
        shifts += (miss - _PULL * shifts) / (spread + _PULL)
    caution = [_CAUTION.get(rule.category, 0) for rule in all_rules().values()]
    return shifts - np.array([*caution, 0], np.float32)
