"""Findings for the places that look unusual even after the rules have made their corrections."""

import unicodedata
from collections.abc import Iterator, Sequence

from corpus.text.folding import Folded
from corpus.text.spans import overlap, smallest_edit, touch
from feedback.checker.categories import CATEGORIES
from feedback.checker.decision.corrections import CorrectedSentence
from feedback.checker.explanations.respelling import respell
from feedback.checker.finding import Finding
from feedback.checker.opinions import Peers, Unusual, unusual_spans

UNUSUAL = "unusual"


def second_opinions(
    folded: Folded,
    offset: int,
    corrected: CorrectedSentence,
    found: Sequence[Finding],
    threshold: float,
    peers: Peers | None,
) -> Iterator[Finding]:
    """`offset` is where the sentence starts in the folded text, and `found` its rules' findings."""
    corrections = list(zip(corrected.corrections, corrected.places(), strict=True))
    for unusual in unusual_spans(corrected.current, peers, threshold=threshold):
        if any(touch((unusual.start, unusual.end), place) for _, place in corrections):
            continue
        # The corpus has hardly any emoji, so every one of them looks unusual.
        around = corrected.current.text[max(unusual.start - 1, 0) : unusual.end + 1]
        if any(unicodedata.category(character) == "So" for character in around):
            continue
        shift = offset - sum(
            correction.growth for correction, (low, _) in corrections if low < unusual.start
        )
        finding = _as_finding(folded, unusual, shift, threshold)
        if not any(overlap(finding.span, other.span) for other in found):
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
