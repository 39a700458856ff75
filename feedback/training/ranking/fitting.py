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

_FOR_PRIORS = (250, 4_000, 12_000)
"""Essays, labelled sentences and made ones."""


def gather(labelled: Sequence[Example], reserved: Sequence[str], seed: int) -> tuple[Priors, Table]:
    """`reserved` are correct sentences that the language models have not seen."""
    has_essays = any(example.is_essay for example in labelled)
    if len({bool(example.corrections) for example in labelled}) < 2 and not has_essays:
        raise ValueError("The labelled text needs both corrected sentences and correct ones.")
    models, rng = load_models(), random.Random(seed)
    made = made_examples(models, labelled, reserved, rng)
    essays = [example for example in labelled if example.is_essay]
    sentences = [example for example in labelled if not example.is_essay]
    samples = zip((essays, sentences, made), _FOR_PRIORS, strict=True)
    priors = fit_priors(
        models, [e for some, n in samples for e in rng.sample(some, min(len(some), n))]
    )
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
