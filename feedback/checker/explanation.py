"""The words that go with a finding."""

from typing import NamedTuple

from feedback.checker.candidate import Candidate
from feedback.checker.categories import CATEGORIES
from feedback.checker.proposers.strings import fits_tag
from feedback.checker.sentence import Sentence


class Explanation(NamedTuple):
    category: str
    message: str
    message_ja: str
    hint: str
    hint_ja: str


def explain(candidate: Candidate, fixed: Sentence, written: str, meant: str) -> Explanation:
    rule = candidate.rule
    message, message_ja = (
        f"Write {meant}, not {written}.",
        f"「{written}」ではなく「{meant}」です。",
    )
    category = CATEGORIES["spelling"]
    if fits_tag(candidate, fixed):
        category = CATEGORIES[rule.category]
        message, message_ja = f"{message} {rule.explanation}", message_ja + rule.explanation_ja
    return Explanation(category.id, message, message_ja, category.hint, category.hint_ja)
