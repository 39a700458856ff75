"""What a rule asks of the text around a match."""

import re
from typing import NamedTuple

from feedback.checker.rules.rulebook import Rule
from feedback.checker.sentence import Sentence

_LOOK_BACK, _LOOK_AHEAD = 12, 20


class Conditions(NamedTuple):
    unless: tuple[str, ...]
    before: re.Pattern[str] | None
    earlier: re.Pattern[str] | None
    later: re.Pattern[str] | None
    opening: re.Pattern[str] | None

    def hold(self, sentence: Sentence, start: int, end: int) -> bool:
        unless, before, earlier, later, opening = self
        if unless and sentence.text.startswith(unless, end):
            return False
        if before and not before.search(sentence.text, max(start - _LOOK_BACK, 0), start):
            return False
        if later and not later.search(sentence.text[end : end + _LOOK_AHEAD]):
            return False
        if opening and not opening.search(sentence.text, 0, _LOOK_BACK):
            return False
        if earlier is None:
            return True
        # Finding the clause is the slow part, so look in the whole sentence first.
        found = earlier.search(sentence.text, 0, start)
        return bool(found and earlier.search(sentence.clause_before(start)))


def read_conditions(rule: Rule) -> Conditions | None:
    """None for a rule that asks nothing."""
    # The thesis's endings follow a stem, and are too many to try at every place.
    before = rule.data.get("before", r"\w" if rule.is_thesis_ending else None)
    earlier, later, opening = map(rule.data.get, ("earlier", "later", "opening"))
    conditions = Conditions(
        tuple(rule.data.get("unless", ())),
        re.compile(f"(?:{before})$") if before else None,
        re.compile(earlier) if earlier else None,
        re.compile(later) if later else None,
        re.compile(opening) if opening else None,
    )
    return conditions if any(conditions) else None
