"""From scored candidates to the few that are flagged."""

from collections.abc import Iterable, Mapping

from feedback.checker.candidates.candidate import Candidate
from feedback.checker.decision.thresholds import OFF


def decide(
    candidates: Iterable[Candidate], thresholds: Mapping[str, float], reach: int
) -> list[Candidate]:
    """Those that pass their rule's threshold; within `reach`, the best. In order of place."""
    passing = [c for c in candidates if c.score > thresholds.get(c.rule.id, OFF)]
    chosen: list[Candidate] = []
    for candidate in sorted(passing, key=lambda c: (-c.score, -c.rule.seen)):
        if not any(candidate.meets(other, reach) for other in chosen):
            chosen.append(candidate)
    return sorted(chosen, key=lambda c: c.start)
