"""From the corrections of a folded sentence to findings in the student's own text."""

from collections.abc import Iterator, Mapping

from corpus.text.folding import Folded
from feedback.checker.decision.corrections import CorrectedSentence, Correction
from feedback.checker.explanations.messages import explain, explain_by_rule
from feedback.checker.explanations.respelling import respell
from feedback.checker.explanations.underlines import MAX_SPAN, with_next_phrase, word_span
from feedback.checker.finding import Finding
from feedback.checker.models import load_models


def report(
    folded: Folded,
    offset: int,
    corrected: CorrectedSentence,
    limits: Mapping[str, float],
    is_ratio: bool,
) -> Iterator[Finding]:
    """`offset` is where the sentence starts in the folded text."""
    located = zip(corrected.corrections, corrected.places(), _spans(corrected), strict=True)
    for correction, place, (left, right) in located:
        candidate = correction.steps[0].candidate
        span = offset + left, offset + right
        start, end = folded.original_span(*span)
        edited = offset + correction.start, offset + correction.end
        meant = respell(folded, span, *edited, correction.replacement, _keeps_sound(correction))
        meant_or_none = meant if correction.is_offered else None
        threshold = limits[candidate.rule.id]
        written = folded.original[start:end]
        explanation = (
            explain_by_rule(correction, written, meant)
            if is_ratio
            else explain(load_models(), corrected, correction, place, written, meant_or_none)
        )
        yield Finding(
            start=start,
            end=end,
            replacement=meant_or_none,
            rule=candidate.rule.id,
            confidence=_ratio_probability(candidate.score, threshold)
            if is_ratio
            else candidate.score,
            alternatives=_alternatives(folded, offset, span, correction),
            score=candidate.score,
            threshold=threshold,
            forward=candidate.forward,
            backward=candidate.backward,
            **explanation._asdict(),
        )


def _keeps_sound(correction: Correction) -> bool:
    """Whether a kanji that the fix brings in is read as the one that it replaces."""
    rules = (step.candidate.rule for step in correction.steps)
    return any(rule.family == "typing" or rule.category == "kanji" for rule in rules)


def _ratio_probability(score: float, threshold: float) -> float:
    """A rough figure: two to one at the threshold, and ten times the odds for each point over."""
    return 1 / (1 + 10 ** (threshold - score - 0.3))


def _spans(corrected: CorrectedSentence) -> Iterator[tuple[int, int]]:
    """In the original sentence: whole words where neighbours leave room, and never empty."""
    corrections, floor = corrected.corrections, 0
    for index, (correction, (low, high)) in enumerate(
        zip(corrections, corrected.places(), strict=True)
    ):
        candidate = correction.steps[0].candidate
        stem = candidate.start - candidate.head.start if candidate.head else 0
        room = MAX_SPAN + min(correction.growth, 0) - 1  # one spare, for a space between words
        left, right = word_span(
            corrected.current, low, high, room + max(correction.growth, 0), stem
        )
        if not correction.is_offered and candidate.rule.is_ranked:
            right = with_next_phrase(corrected.current, left, right)
        is_last = index + 1 == len(corrections)
        ceiling = len(corrected.original.text) if is_last else corrections[index + 1].start - 1
        left = max(correction.start - (low - left), floor)
        floor = min(max(correction.end + (right - high), left + 1), ceiling)
        yield min(left, floor - 1), floor


def _alternatives(
    folded: Folded, offset: int, span: tuple[int, int], correction: Correction
) -> tuple[str, ...]:
    best = correction.steps[0].candidate
    # A remark on style may only point at its place, and propose what already stands there.
    is_remark = not correction.is_fixed and best.replacement == correction.replacement
    if correction.is_offered or is_remark:
        return ()
    if len(correction.steps) > 1:
        edited = offset + correction.start, offset + correction.end
        return (respell(folded, span, *edited, correction.replacement),)
    shift = offset + correction.start - best.start
    return tuple(
        respell(folded, span, other.start + shift, other.end + shift, other.replacement)
        for other in (best, *best.alternatives)
        if span[0] <= other.start + shift and other.end + shift <= span[1]
    )
