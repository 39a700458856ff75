"""From labelled text and a corpus to the ranker and its thresholds."""

import random
from collections.abc import Collection, Sequence
from dataclasses import replace
from pathlib import Path

from feedback.checker.decision.ranker import Ranker, write_ranker
from feedback.checker.decision.thresholds import write_thresholds
from feedback.checker.evidence.features import COLUMN, EVIDENCE
from feedback.checker.evidence.shortlist import Priors
from feedback.checker.models import load_models
from feedback.training.labelled.examples import Example
from feedback.training.ranking.material import made_examples
from feedback.training.ranking.priors import fit_priors
from feedback.training.ranking.stages import fit_stages
from feedback.training.ranking.table import Table, count_edits, make_table
from feedback.training.ranking.thresholds import ALARMS, calibrate, fit_thresholds

_PRIOR_SENTENCES = 10_000


def gather(labelled: Sequence[Example], reserved: Sequence[str], seed: int) -> tuple[Priors, Table]:
    """`reserved` are correct sentences that the language models have not seen."""
    if len({bool(example.corrections) for example in labelled}) < 2:
        raise ValueError("The labelled text needs both corrected sentences and correct ones.")
    models, rng = load_models(), random.Random(seed)
    made = made_examples(models, labelled, reserved, rng)
    priors = fit_priors(models, [*labelled, *rng.sample(made, min(len(made), _PRIOR_SENTENCES))])
    table = make_table(models, priors, [*labelled, *made])
    return replace(priors, seen=count_edits(table)), table


def fit(
    priors: Priors, table: Table, folder: Path, seed: int, without: Collection[str] = ()
) -> None:
    """`without` names kinds of evidence to hide from the trees, to see what each adds."""
    rows = table.rows.copy()
    rows[:, [COLUMN[name] for kind in without for name in EVIDENCE[kind]]] = 0
    stages = fit_stages(replace(table, rows=rows), seed)
    calibration = calibrate(table, stages)
    write_ranker(Ranker(priors, stages.fix, stages.error, calibration), folder)
    for profile in ALARMS:
        write_thresholds(profile, folder, fit_thresholds(table, stages, calibration, profile))
