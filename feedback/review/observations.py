"""What a class's reviews say about each rule, for retuning."""

from collections.abc import Iterator
from typing import NamedTuple

from django.db.models import Q

from corpus.text.spans import overlap
from feedback.checker import default_thresholds
from feedback.checker.pool.shared import check_now
from feedback.essays.class_rules import ClassChecker
from feedback.essays.matching import context_of
from feedback.essays.models import Draft, Flag, Source, Verdict
from feedback.training.tuning.retuning import Observation, lowest_thresholds

MAX_DRAFTS = 2000
"""The newest reviewed drafts that count."""
MAX_RECHECKED = 12_000
"""Characters, in all the drafts that are checked again. It keeps this to seconds."""
_WIDE = ("rewrite", "word-order")


class Judged(NamedTuple):
    flag: Flag
    """Unsaved, if the checker found it only with lowered thresholds."""
    observation: Observation


def gather(checker: ClassChecker) -> list[Judged]:
    """The same words between the same neighbours count once, however often they were judged."""
    judged = Flag.objects.exclude(verdict=Verdict.OPEN)
    drafts = Draft.objects.filter(essay__assignment__classroom=checker.classroom).filter(
        Q(returned_at__isnull=False) | Q(pk__in=judged.values("draft"))
    )
    newest = list(drafts.order_by("-pk").prefetch_related("flags")[:MAX_DRAFTS])
    distinct: dict[object, Judged] = {}
    for one in (*_verdicts(newest), *_near_misses(newest)):
        flag = one.flag
        if flag.rule not in checker.switched_off:
            distinct.setdefault((flag.rule, context_of(flag.draft.text, flag.start, flag.end)), one)
    return list(distinct.values())


def _is_added_error(flag: Flag) -> bool:
    return flag.source != Source.CHECKER and flag.verdict == Verdict.ACCEPTED and not flag.is_remark


def _judge(flag: Flag, score: float, weight: float = 1) -> Judged:
    """A flag that the teacher replaced with a correction of their own still found an error."""
    is_error = flag.verdict == Verdict.ACCEPTED or _is_corrected(flag)
    return Judged(flag, Observation(flag.rule, score, is_error, weight))


def _verdicts(drafts: list[Draft]) -> Iterator[Judged]:
    for draft in drafts:
        for flag in draft.flags.all():
            if flag.score is not None and (flag.verdict != Verdict.OPEN or _is_corrected(flag)):
                yield _judge(flag, flag.score)


def _is_corrected(flag: Flag) -> bool:
    """A rewrite or a move covers right words too, and so says nothing of a flag under it."""
    return any(
        _is_added_error(other) and overlap(flag.span, other.span)
        for other in flag.draft.flags.all()
        if other.category not in _WIDE
    )


def _near_misses(drafts: list[Draft]) -> Iterator[Judged]:
    """What lower thresholds would have flagged: errors that the teacher added, and false alarms.

    Only in a returned essay does the lack of a mark mean that the words are right. Drafts are
    checked whole, since a score depends on the essay's tense, its style and its other errors.
    """
    with_errors: list[Draft] = []
    others: list[Draft] = []
    for draft in drafts:
        if draft.returned_at:
            (with_errors if any(map(_is_added_error, draft.flags.all())) else others).append(draft)
    # Added errors are the scarcer evidence, so their drafts also get the room that others leave.
    of_others = _sample(others, MAX_RECHECKED // 2)
    of_errors = _sample(with_errors, MAX_RECHECKED - _length(of_others))
    if not of_errors:
        return
    lowest = lowest_thresholds(default_thresholds("teacher"))
    for population, sample in ((with_errors, of_errors), (others, of_others)):
        for draft in sample:
            for flag, score in _unraised(draft, lowest):
                yield _judge(flag, score, weight=_length(population) / _length(sample))


def _length(drafts: list[Draft]) -> int:
    return sum(len(draft.text) for draft in drafts)


def _sample(drafts: list[Draft], room: int) -> list[Draft]:
    sample = []
    for draft in drafts:
        if len(draft.text) <= room:
            sample.append(draft)
            room -= len(draft.text)
    return sample


def _unraised(draft: Draft, thresholds: dict[str, float]) -> Iterator[tuple[Flag, float]]:
    raised = [
        f.span for f in draft.flags.all() if f.source == Source.CHECKER or f.category in _WIDE
    ]
    for finding in check_now(draft.text, "teacher", thresholds):
        if not any(overlap(finding.span, span) for span in raised):
            yield Flag.from_finding(draft, finding), finding.score
