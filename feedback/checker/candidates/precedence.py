"""Where the rest of the sentence decides between fixes that the 4-grams would rank wrongly."""

import re
from collections.abc import Mapping, Sequence

from feedback.checker.candidates.candidate import Candidate


def without_overruled(
    candidates: Sequence[Candidate], text: str, thresholds: Mapping[str, float]
) -> list[Candidate]:
    """One whose rule's `wins_before` matches further on, if it passes, has its place to itself."""
    winners = [
        candidate
        for candidate in candidates
        if (pattern := candidate.rule.data.get("wins_before"))
        and candidate.score > thresholds[candidate.rule.id]
        and re.match(pattern, text[candidate.end :])
    ]
    return [c for c in candidates if c in winners or not any(map(c.meets, winners))]
