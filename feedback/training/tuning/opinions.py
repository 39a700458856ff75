"""Fitting the weights that merge the second opinions."""

import random
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from corpus.models.hashed import Floats
from corpus.models.manifest import model_folder
from corpus.text.kana import has_kanji
from corpus.text.spans import touch
from feedback.checker.opinions.suspects import (
    Suspect,
    cues,
    is_worth_trying,
    repair_evidence,
    suspects,
)
from feedback.checker.opinions.views import Tables, Views, open_tables
from feedback.checker.opinions.weights import Weights, log_odds
from feedback.checker.sentence import Sentence
from feedback.training.errors.clean_text import respell
from feedback.training.errors.typos import KINDS, kana_typo
from feedback.training.labelled.examples import Example, sentences_of

_ALARMS = 0.06
_KANA_ALARMS = 0.08
_MADE_WEIGHT = 0.3
_CORRECT_WEIGHT = 3.0
_PENALTY = 3e-4
_STEPS = 600


class _Bag(NamedTuple):
    """Rows of evidence, of which at least one shows an error, or none does."""

    rows: Floats
    is_error: bool
    weight: float


class _Case(NamedTuple):
    """One sentence of an example."""

    example: Example
    offset: int
    text: str
    cues: Floats
    weight: float

    def is_near_error(self, gap: int, slack: int = 0) -> bool:
        place = self.offset + gap
        return any(touch((place, place), error, slack) for error in self.example.places)


def fit_opinions(examples: Sequence[Example], reserved: Sequence[str], seed: int) -> Weights:
    """Fit to labelled examples, and to typos made in corpus sentences that no table has counted.

    A degree of 0.5 is set where a fixed share of the correct examples reaches it.
    """
    tables = open_tables(model_folder())
    given = list(_cases(tables, examples, 1.0))
    corrected = dict.fromkeys(e.corrections[0] for e in examples if e.corrections)
    extra = [*map(Example, corrected), *_made_examples(reserved, random.Random(seed))]
    cases = given + list(_cases(tables, extra, _MADE_WEIGHT))
    place = _fit([bag for case in cases for bag in _place_bags(case)])
    found = [(case, suspects(tables, case.text, log_odds(place, case.cues))) for case in cases]
    degree = _fit([bag for case, some in found for bag in _degree_bags(case, some)])
    mixed, kana = (_alarm_odds(degree, found[: len(given)], in_kana) for in_kana in (False, True))
    degree[-2:] -= kana - mixed, mixed  # the weight of `in_kana`, and the bias
    repairs = [bag for pair in found for bag in _repair_bags(tables, place, degree, *pair)]
    return Weights(place, degree, _fit(repairs))


def _made_examples(reserved: Sequence[str], rng: random.Random) -> Iterator[Example]:
    for sentence in reserved:
        spelt = respell(sentence, rng)
        yield Example(spelt)
        if mistyped := kana_typo(spelt, rng.choice(KINDS), rng):
            yield Example(mistyped[0], (spelt,))


def _cases(tables: Tables, examples: Sequence[Example], weight: float) -> Iterator[_Case]:
    for example in examples:
        share = weight if example.corrections else weight * _CORRECT_WEIGHT
        for offset, text in sentences_of(example):
            sentence = Sentence(text)
            rows = cues(tables, sentence, Views(tables, sentence))
            yield _Case(example, offset, text, rows, share)


def _place_bags(case: _Case) -> Iterator[_Bag]:
    if not case.example.corrections:
        yield _Bag(case.cues, False, case.weight)
    elif near := [gap for gap in range(len(case.cues)) if case.is_near_error(gap)]:
        yield _Bag(case.cues[near], True, case.weight)


def _degree_bags(case: _Case, found: list[Suspect]) -> Iterator[_Bag]:
    is_error = bool(case.example.corrections)
    if rows := [one.evidence for one in found if not is_error or case.is_near_error(one.gap, 2)]:
        yield _Bag(np.array(rows), is_error, case.weight)


def _alarm_odds(degree: Floats, found: list[tuple[_Case, list[Suspect]]], in_kana: bool) -> float:
    """The log odds that the allowed share of correct sentences reaches."""
    highest = [
        max((float(log_odds(degree, suspect.evidence)) for suspect in some), default=-5.0)
        for case, some in found
        if not case.example.corrections and has_kanji(case.text) != in_kana
    ]
    if not highest:
        raise ValueError("Give correct sentences with and without kanji, to set the false alarms.")
    return float(np.quantile(highest, 1 - (_KANA_ALARMS if in_kana else _ALARMS)))


def _repair_bags(
    tables: Tables, place: Floats, degree: Floats, case: _Case, found: list[Suspect]
) -> Iterator[_Bag]:
    whole = case.example.text
    before, after = whole[: case.offset], whole[case.offset + len(case.text) :]
    for suspect in found:
        if log_odds(degree, suspect.evidence) > 0 and is_worth_trying(suspect):
            repaired = before + suspect.edits[0].apply(case.text) + after
            evidence = repair_evidence(tables, place, case.text, suspect)
            yield _Bag(evidence[None], case.example.is_improved_by(repaired), case.weight)


def _fit(bags: list[_Bag]) -> Floats:
    """Logistic regression by Adam, where the odds of a bag are the sum of its rows' odds."""
    if len({bag.is_error for bag in bags}) < 2:
        raise ValueError("There are too few examples to fit the second opinions to.")
    rows = np.concatenate([bag.rows for bag in bags], dtype=np.float32)
    centre = rows.mean(axis=0)
    rows = np.column_stack([rows - centre, np.ones(len(rows), np.float32)])
    sizes = np.array([len(bag.rows) for bag in bags])
    starts = sizes.cumsum() - sizes
    labels = np.array([bag.is_error for bag in bags])
    shares = np.array([bag.weight for bag in bags]) / sum(bag.weight for bag in bags)
    weights, mean, square = np.zeros((3, rows.shape[1]))
    for step in range(1, _STEPS + 1):
        odds = np.exp((rows @ weights.astype(np.float32)).clip(-30, 30))
        totals = np.add.reduceat(odds, starts)
        errors = ((totals / (1 + totals) - labels) * shares / totals).repeat(sizes) * odds
        slope = errors.astype(np.float32) @ rows
        slope[:-1] += _PENALTY * weights[:-1]
        mean, square = 0.9 * mean + 0.1 * slope, 0.95 * square + 0.05 * slope**2
        weights -= 0.1 * (1 - step / _STEPS) * mean / (np.sqrt(square) + 1e-8)
    weights[-1] -= centre @ weights[:-1]
    return weights
