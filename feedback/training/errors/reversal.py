"""Errors made by running a rule of the thesis backwards over correct sentences."""

import random
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice

from feedback.analysis.error_tags import tag_error
from feedback.checker.candidates.candidate import Candidate
from feedback.checker.candidates.conditions import read_conditions
from feedback.checker.candidates.heads import fits_tag
from feedback.checker.rules.rulebook import Rule
from feedback.checker.sentence import Sentence
from feedback.training.errors.recasting import recast
from feedback.training.labelled.examples import Example

MADE = "made"


def reverse_rule(
    rule: Rule, sentences: Sequence[Sentence], count: int, rng: random.Random
) -> list[Example]:
    """Up to `count` sentences with one error each, which the rule repairs."""
    start = rng.randrange(len(sentences))
    turned = [*sentences[start:], *sentences[:start]]
    return list(islice(_make_errors(rule, chain(turned, recast(rule.tag, turned)), rng), count))


def _make_errors(
    rule: Rule, sentences: Iterable[Sentence], rng: random.Random
) -> Iterator[Example]:
    wrong, right = rule.data["wrong"], rule.data["right"]
    search = re.compile(f"(?={right})")
    for sentence in sentences:
        errors = [
            Candidate(rule, match.start(), match.start() + len(right), wrong)
            for match in search.finditer(sentence.text)
        ]
        if errors := [error for error in errors if _is_instance(error, sentence)]:
            yield Example(rng.choice(errors).apply(sentence.text), (sentence.text,), MADE)


def _is_instance(error: Candidate, sentence: Sentence) -> bool:
    """The letters are not enough: たら is also in 来たらしい, and かった in よかったら."""
    if not fits_tag(error, sentence):
        return False
    rule, faulty = error.rule, error.apply(sentence.text)
    conditions, end = read_conditions(rule), error.start + len(error.replacement)
    if conditions and not conditions.hold(Sentence(faulty), error.start, end):
        return False
    # Only the form is left to check, which is the tag's last letter.
    return not rule.is_thesis_ending or tag_error(faulty, sentence.text).tag[-1:] == rule.tag[-1]
