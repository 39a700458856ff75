"""Fitting the cheap estimate that decides which candidates are worth the full evidence."""

from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray
from tqdm import tqdm

from feedback.checker.candidate import Candidate
from feedback.checker.models import Models
from feedback.checker.ranking.ranker import Priors
from feedback.checker.ranking.shortlist import (
    UNKNOWN_RULE_ODDS,
    character_scores,
    propose,
    weigh,
)
from feedback.checker.rulebook import all_rules
from feedback.checker.sentence import Sentence
from feedback.training.labelled import Example, sentences_of

Numbers = NDArray[np.float64]
_PULL = 0.3
_STEPS = 40


def is_right(example: Example, offset: int, candidate: Candidate) -> bool:
    """`offset` is where the candidate's sentence starts in the example."""
    if not example.corrections:
        return False
    before, after = example.text[: offset + candidate.start], example.text[offset + candidate.end :]
    return example.is_improved_by(before + candidate.replacement + after)


def weighed(models: Models, example: Example) -> Iterator[tuple[Candidate, bool]]:
    for offset, text in sentences_of(example):
        sentence = Sentence(text)
        proposals = propose(models, sentence, character_scores(models, text))
        for candidate in weigh(models, sentence, proposals):
            yield candidate, is_right(example, offset, candidate)


def fit_priors(models: Models, examples: Sequence[Example]) -> Priors:
    """A logistic regression with two shared slopes, and an intercept for each rule."""
    codes = {rule: code for code, rule in enumerate(all_rules())}
    table = np.array(
        [
            (codes[rule], candidate.forward, candidate.frame, label)
            for example in tqdm(examples, "Weighing rules", unit=" sentences", disable=None)
            for candidate, label in weighed(models, example)
            for rule in dict.fromkeys(twin.rule.id for twin in candidate.twins)
        ]
    )
    rule, evidence, labels = table[:, 0].astype(int), table[:, 1:3], table[:, 3]
    odds, slopes = np.full(len(codes), UNKNOWN_RULE_ODDS), np.zeros(2)
    for _ in range(_STEPS):
        miss, spread = _residuals(odds[rule] + evidence @ slopes, labels)
        pull = np.bincount(rule, miss, len(codes)) - _PULL * (odds - UNKNOWN_RULE_ODDS)
        odds += np.clip(pull / (np.bincount(rule, spread, len(codes)) + _PULL), -1, 1)
        miss, spread = _residuals(odds[rule] + evidence @ slopes, labels)
        slopes += np.clip(evidence.T @ miss / (evidence.T**2 @ spread + 1), -0.2, 0.2)
    rule_odds = dict(zip(codes, odds.round(3).tolist(), strict=True))
    slope, frame_slope = slopes.round(3).tolist()
    return Priors(slope, frame_slope, rule_odds, seen={})


def _residuals(log_odds: Numbers, labels: Numbers) -> tuple[Numbers, Numbers]:
    chances = 1 / (1 + np.exp(-log_odds))
    return labels - chances, chances * (1 - chances)
