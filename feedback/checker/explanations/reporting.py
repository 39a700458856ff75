"""From the repairs of a folded sentence to findings in the student's own text."""

from collections.abc import Iterator, Mapping

from corpus.text.folding import Folded
from feedback.checker.decision.corrections import Repair, Repairing
from feedback.checker.explanations.messages import explain
from feedback.checker.explanations.underlines import MAX_SPAN, word_span
from feedback.checker.finding import Finding


def report(
    folded: Folded, offset: int, repairing: Repairing, limits: Mapping[str, float], is_ratio: bool
) -> Iterator[Finding]:
    """`offset` is where the sentence starts in the folded text."""
    for repair, (left, right) in zip(repairing.repairs, _spans(repairing), strict=True):
        candidate = repair.steps[0].candidate
        span = offset + left, offset + right
        start, end = folded.original_span(*span)
        meant = respell(
            folded, span, offset + repair.start, offset + repair.end, repair.replacement
        )
        meant_or_none = meant if repair.is_fixed else None
        threshold = limits[candidate.rule.id]
        yield Finding(
            start=start,
            end=end,
            replacement=meant_or_none,
            rule=candidate.rule.id,
            confidence=_ratio_chance(candidate.score, threshold) if is_ratio else candidate.score,
            alternatives=_alternatives(folded, offset, span, repair),
            score=candidate.score,
            threshold=threshold,
            forward=candidate.forward,
            backward=candidate.backward,
            **explain(repair, folded.original[start:end], meant_or_none)._asdict(),
        )


def _ratio_chance(score: float, threshold: float) -> float:
    """A rough figure: two to one at the threshold, and ten times the odds for each point over."""
    return 1 / (1 + 10 ** (threshold - score - 0.3))


def _spans(repairing: Repairing) -> Iterator[tuple[int, int]]:
    """In the original sentence: whole words where neighbours leave room, and never empty."""
    repairs, floor = repairing.repairs, 0
    for index, (repair, (low, high)) in enumerate(zip(repairs, repairing.places(), strict=True)):
        candidate = repair.steps[0].candidate
        stem = candidate.start - candidate.head.start if candidate.head else 0
        room = MAX_SPAN + min(repair.growth, 0) - 1  # one spare, for a space between words
        left, right = word_span(repairing.current, low, high, room + max(repair.growth, 0), stem)
        is_last = index + 1 == len(repairs)
        ceiling = len(repairing.original.text) if is_last else repairs[index + 1].start - 1
        left = max(repair.start - (low - left), floor)
        floor = min(max(repair.end + (right - high), left + 1), ceiling)
        yield min(left, floor - 1), floor


def respell(folded: Folded, span: tuple[int, int], start: int, end: int, replacement: str) -> str:
    """The span as the student wrote it, spaces and widths too, but for the one edit."""
    left, right = folded.original_span(*span)
    cut, resume = folded.original_span(start, end)
    cut, resume = max(cut, left), max(resume, left)
    return folded.original[left:cut] + replacement + folded.original[resume:right]


def _alternatives(
    folded: Folded, offset: int, span: tuple[int, int], repair: Repair
) -> tuple[str, ...]:
    if repair.is_fixed:
        return ()
    leader = repair.steps[0].candidate
    shift = offset + repair.start - leader.start
    return tuple(
        respell(folded, span, rival.start + shift, rival.end + shift, rival.replacement)
        for rival in (leader, *leader.rivals)
        if span[0] <= rival.start + shift and rival.end + shift <= span[1]
    )
