"""Fitting the cheap estimate that decides which candidates are worth the full evidence."""

from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray
from tqdm import tqdm

from feedback.checker.candidates.candidate import Candidate
from feedback.checker.candidates.proposing import propose
from feedback.checker.evidence.shortlist import (
    UNKNOWN_RULE_ODDS,
    USUAL_SLOPE,
    Priors,
    weigh,
)
from feedback.checker.models import Models
from feedback.checker.rules.rulebook import all_rules
from feedback.checker.sentence import Sentence
from feedback.training.labelled.examples import Example, sentences_of

Numbers = NDArray[np.float64]
_ODDS_PULL, _SLOPE_PULL = 0.3, 5.0
_STEPS = 60


def is_right(example: Example, offset: int, candidate: Candidate) -> bool:
    """`offset` is where the candidate's sentence starts in the example."""
    if not example.corrections:
        return False
    before, after = example.text[: offset + candidate.start], example.text[offset + candidate.end :]
    return example.is_improved_by(before + candidate.replacement + after)


def weighed(models: Models, example: Example) -> Iterator[tuple[Candidate, bool]]:
    for offset, text in sentences_of(example):
        sentence = Sentence(text)
        proposals = propose(models, sentence, models.characters.scores(text))
        for candidate in weigh(models, sentence, proposals):
            yield candidate, is_right(example, offset, candidate)


def fit_priors(models: Models, examples: Sequence[Example]) -> Priors:
    """A logistic regression with an intercept and a slope for each rule."""
    codes = {rule: code for code, rule in enumerate(all_rules())}
    table = np.array(
        [
            (codes[rule], candidate.forward, candidate.frame, label)
            for example in tqdm(examples, "Weighing rules", unit=" sentences", disable=None)
            for candidate, label in weighed(models, example)
            for rule in dict.fromkeys(proposal.rule.id for proposal in candidate.proposals)
        ]
    )
    rule, (forward, frame, labels) = table[:, 0].astype(int), table[:, 1:].T
    odds, slopes = np.full(len(codes), UNKNOWN_RULE_ODDS), np.full(len(codes), USUAL_SLOPE)
    frame_slope = 0.0

    def residuals() -> tuple[Numbers, Numbers]:
        probabilities = 1 / (1 + np.exp(-odds[rule] - slopes[rule] * forward - frame_slope * frame))
        return labels - probabilities, probabilities * (1 - probabilities)

    for _ in range(_STEPS):
        odds += _step(rule, np.ones(len(rule)), *residuals(), odds - UNKNOWN_RULE_ODDS, _ODDS_PULL)
        slopes += _step(rule, forward, *residuals(), slopes - USUAL_SLOPE, _SLOPE_PULL)
        miss, spread = residuals()
        frame_slope += float(np.clip(frame @ miss / (frame**2 @ spread + 1), -0.2, 0.2))
    rule_slopes, rule_odds = (
        dict(zip(codes, values.round(3).tolist(), strict=True)) for values in (slopes, odds)
    )
    return Priors(rule_slopes, round(frame_slope, 3), rule_odds, seen={})


def _step(
    rule: NDArray[np.int64],
    inputs: Numbers,
    miss: Numbers,
    spread: Numbers,
    drift: Numbers,
    pull: float,
) -> Numbers:
    """Newton's step for one weight of every rule. `pull` holds it near the usual value."""
    gradient = np.bincount(rule, miss * inputs, len(drift)) - pull * drift
    curvature = np.bincount(rule, spread * inputs**2, len(drift)) + pull
    return np.clip(gradient / curvature, -0.5, 0.5)
