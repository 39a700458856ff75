"""Words spelt as they sound, by the `fixes` of the typing rules."""

import re
from collections.abc import Iterator
from functools import cache

from feedback.checker.candidates.candidate import Candidate
from feedback.checker.candidates.fixes import expand_fixes
from feedback.checker.candidates.matcher import Matcher
from feedback.checker.mistyping.judging import SCORE
from feedback.checker.models import Models
from feedback.checker.rules.rulebook import rules_of
from feedback.checker.sentence import Sentence


@cache
def _compiled() -> tuple[Matcher, re.Pattern[str]]:
    """The pattern finds the few places that are worth matching at."""
    rules = [rule for rule in rules_of("typing") if "fixes" in rule.data]
    wrongs = "|".join(re.escape(fix.wrong) for rule in rules for fix in expand_fixes(rule))
    return Matcher(rules), re.compile(wrongs)


def spelt_by_ear(sentence: Sentence, models: Models) -> Iterator[Candidate]:
    matcher, pattern = _compiled()
    starts = [match.start() for match in pattern.finditer(sentence.text)]
    for found in matcher.match(sentence, starts=starts):
        yield Candidate(found.rule, *found.span, found.replacement, score=SCORE)
