"""The second reader's edits as findings, beside the checker's."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from corpus.text.spans import Edit, Span, apply_edits, narrowed, overlap, touch
from feedback.analysis.compare import findings_of
from feedback.analysis.compare.anchoring import neighbour_of
from feedback.checker import Finding

RULE = "second-reader"
_CONFIDENCE, _AGREED = 0.6, 0.95
"""They put its flags in order. How often a model is right is for each school to measure."""
_WIDEST = 12


class Flagged(NamedTuple):
    """A place that the checker flagged."""

    span: Span
    fix: str | None


def weigh(
    text: str, flagged: Sequence[Flagged], edits: Sequence[Edit]
) -> tuple[set[int], list[Finding]]:
    """The indexes of the flags whose very fix the reader made, and findings for its other edits."""
    agreed, taken = set(), set()
    for index, flag in enumerate(flagged):
        if same := _same_fix(text, flag, edits):
            agreed.add(index)
            taken.update(same)
    findings = findings_of(text, edits, RULE, _CONFIDENCE)
    reserved = [flagged[index].span for index in agreed]
    others = [flag for index, flag in enumerate(flagged) if index not in agreed]
    own = [finding for finding, edit in zip(findings, edits, strict=True) if edit not in taken]
    return agreed, list(_placed(text, own, others, reserved))


def merged(text: str, checked: Sequence[Finding], edits: Sequence[Edit]) -> list[Finding]:
    """One list, in order and with no overlaps, as `check` gives."""
    agreed, found = weigh(text, [Flagged(f.span, f.replacement) for f in checked], edits)
    for index, finding in enumerate(checked):
        if index in agreed:
            found.append(replace(finding, confidence=max(finding.confidence, _AGREED)))
        elif not any(overlap(finding.span, other.span) for other in found):
            found.append(finding)
    return sorted(found, key=lambda finding: finding.start)


def _same_fix(text: str, flag: Flagged, edits: Sequence[Edit]) -> list[Edit]:
    """The edits that come to its fix. Any other edit on its words makes the fixes differ."""
    if flag.fix is None:
        return []
    inside = [edit for edit in edits if overlap(edit.span, flag.span)]
    beside = [
        [e] for e in edits if e.start == e.end and e not in inside and touch(e.span, flag.span)
    ]
    for extra in ([], *beside):
        if chosen := sorted(inside + extra, key=lambda edit: edit.span):
            span = min(flag.span[0], chosen[0].start), max(flag.span[1], chosen[-1].end)
            if _made(text, span, chosen) == _made(text, span, [Edit(*flag.span, flag.fix)]):
                return chosen
    return []


def _made(text: str, span: Span, edits: Sequence[Edit]) -> str:
    start, end = span
    return apply_edits(text[start:end], (edit.moved(-start) for edit in edits))[0]


def _placed(
    text: str, findings: list[Finding], flagged: list[Flagged], reserved: list[Span]
) -> Iterator[Finding]:
    """Never empty, and widened to hold the checker's fix as an alternative where there is room."""
    floor = 0
    for finding, following in zip(findings, [*findings[1:], None], strict=False):
        low = max([floor, *(end for _start, end in reserved if end <= finding.start)])
        starts = (start for start, _end in reserved if start >= finding.end)
        room = low, min([following.start if following else len(text), *starts])
        span = (
            finding.span if finding.start < finding.end else neighbour_of(text, finding.start, room)
        )
        if span is None or any(overlap(span, one) for one in reserved):
            continue
        rivals = []
        for flag in (flag for flag in flagged if flag.fix is not None and overlap(flag.span, span)):
            rival = narrowed(text, *flag.span, flag.fix or "")
            wider = min(span[0], rival.start), max(span[1], rival.end)
            if (
                room[0] <= wider[0]
                and wider[1] <= room[1]
                and wider[1] - wider[0] <= max(_WIDEST, span[1] - span[0])
            ):
                span = wider
                rivals.append(rival)
        fix = _made(text, span, [Edit(*finding.span, finding.replacement or "")])
        others = tuple(_made(text, span, [rival]) for rival in rivals)
        yield replace(finding, start=span[0], end=span[1], replacement=fix, alternatives=others)
        floor = span[1]
