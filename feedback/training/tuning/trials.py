"""Every candidate of a labelled sentence, with whether it is right."""

from collections.abc import Iterable
from dataclasses import dataclass

from tqdm import tqdm

from feedback.checker.candidates.candidate import Candidate
from feedback.checker.decision.scoring import by_ratio
from feedback.checker.evidence.gathering import Task
from feedback.checker.models import load_models
from feedback.checker.sentence import Sentence
from feedback.training.labelled.examples import Example, sentences_of

# A candidate that makes a sentence less likely is never flagged, unless its rule has a `lowest`.
# Dropping it saves memory.
_FLOOR = 0.0


@dataclass(frozen=True)
class Trial:
    example: Example
    candidates: list[Candidate]
    """With offsets into the example's text."""
    right: set[Candidate]


def run_trials(examples: Iterable[Example], *, quiet: bool = False) -> list[Trial]:
    progress = tqdm(examples, "Checking", unit=" sentences", disable=quiet or None)
    return [_run(example) for example in progress]


def _run(example: Example) -> Trial:
    candidates = []
    for offset, text in sentences_of(example):
        for candidate in by_ratio(load_models(), [Task(Sentence(text))])[0]:
            candidate.start += offset
            candidate.end += offset
            candidates.append(candidate)
    right = set()
    if example.corrections:
        right = {c for c in candidates if example.is_improved_by(c.apply(example.text))}
    return Trial(example, [c for c in candidates if c in right or _may_be_flagged(c)], right)


def _may_be_flagged(candidate: Candidate) -> bool:
    floor = candidate.rule.data.get("lowest", _FLOOR)
    return bool(max(candidate.score, candidate.forward) > floor)
