"""Errors made by running a rule of the thesis backwards over correct sentences."""

import random
import re
from collections.abc import Iterator, Sequence
from itertools import islice

from feedback.checker.candidates.candidate import Candidate
from feedback.checker.candidates.heads import fits_tag
from feedback.checker.rules.rulebook import Rule
from feedback.checker.sentence import Sentence
from feedback.training.labelled.examples import Example

MADE = "made"


def reverse_rule(
    rule: Rule, sentences: Sequence[Sentence], count: int, rng: random.Random
) -> list[Example]:
    """Up to `count` sentences with one error each, which the rule repairs."""
    start = rng.randrange(len(sentences))
    return list(islice(_make_errors(rule, [*sentences[start:], *sentences[:start]], rng), count))


def _make_errors(
    rule: Rule, sentences: Sequence[Sentence], rng: random.Random
) -> Iterator[Example]:
    wrong, right = rule.data["wrong"], rule.data["right"]
    search = re.compile(f"(?={right})")
    for sentence in sentences:
        errors = [
            Candidate(rule, match.start(), match.start() + len(right), wrong)
            for match in search.finditer(sentence.text)
        ]
        if errors := [error for error in errors if fits_tag(error, sentence)]:
            yield Example(rng.choice(errors).apply(sentence.text), (sentence.text,), MADE)
