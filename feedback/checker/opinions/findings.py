"""Findings for the places that look unusual even after the rules have made their corrections."""

from collections.abc import Iterator, Sequence

from corpus.text.folding import Folded
from corpus.text.spans import overlap, smallest_edit, touch
from feedback.checker.categories import CATEGORIES
from feedback.checker.decision.corrections import CorrectedSentence
from feedback.checker.explanations.respelling import respell
from feedback.checker.finding import Finding
from feedback.checker.opinions import Unusual

UNUSUAL = "unusual"


def second_opinions(
    folded: Folded,
    offset: int,
    corrected: CorrectedSentence,
    found: Sequence[Finding],
    doubts: Sequence[Unusual],
    threshold: float,
) -> Iterator[Finding]:
    """`offset` is where the sentence starts in the folded text, and `found` its rules' findings."""
    corrections = list(zip(corrected.corrections, corrected.places(), strict=True))
    taken = [place for _, place in corrections]
    for doubt in doubts:
        span = doubt.start, doubt.end
        if doubt.degree < threshold or any(touch(span, place) for place in taken):
            continue
        growth = sum(one.growth for one, (start, _) in corrections if start < doubt.start)
        finding = _as_finding(folded, doubt, offset - growth, threshold)
        if not any(overlap(finding.span, other.span) for other in found):
            taken.append(span)
            yield finding


def _as_finding(folded: Folded, unusual: Unusual, shift: int, threshold: float) -> Finding:
    left, right = span = unusual.start + shift, unusual.end + shift
    start, end = folded.original_span(left, right)
    replacement = unusual.replacement
    if replacement is not None:
        edit = smallest_edit(folded.text[left:right], replacement)
        replacement = respell(folded, span, left + edit.start, left + edit.end, edit.replacement)
    return Finding(
        start=start,
        end=end,
        replacement=replacement,
        rule=UNUSUAL,
        category=UNUSUAL,
        confidence=unusual.degree,
        message=unusual.message,
        message_ja=unusual.message_ja,
        hint=CATEGORIES[UNUSUAL].hint,
        hint_ja=CATEGORIES[UNUSUAL].hint_ja,
        score=unusual.degree,
        threshold=threshold,
        forward=0.0,
        backward=0.0,
    )
