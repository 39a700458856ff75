"""What a class's reviews say about each rule, for retuning."""

from collections.abc import Iterator
from typing import NamedTuple

from django.db.models import Q

from corpus.text.sentences import punctuated_spans
from corpus.text.spans import Span, overlap
from feedback.checker import check, default_thresholds
from feedback.essays.class_rules import ClassChecker
from feedback.essays.matching import context_of
from feedback.essays.models import Draft, Flag, Source, Verdict
from feedback.training.tuning.retuning import Observation, lowest_thresholds

MAX_DRAFTS = 2000
"""The newest reviewed drafts that count."""
MAX_RECHECKED = 6000
"""Characters, of sentences with added errors and again of others. It keeps Retune to seconds."""


class Judged(NamedTuple):
    flag: Flag
    """Unsaved, if the checker found it only with lowered thresholds."""
    observation: Observation


class _Sentence(NamedTuple):
    draft: Draft
    span: Span

    @property
    def text(self) -> str:
        return self.draft.text[slice(*self.span)]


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
    return flag.source == Source.TEACHER and flag.verdict == Verdict.ACCEPTED and not flag.is_remark


def _judge(flag: Flag, score: float, weight: float = 1) -> Judged:
    """A flag that the teacher replaced with a correction of their own still found an error."""
    is_error = flag.verdict == Verdict.ACCEPTED or any(
        _is_added_error(other) and overlap(flag.span, other.span)
        for other in flag.draft.flags.all()
    )
    return Judged(flag, Observation(flag.rule, score, is_error, weight))


def _verdicts(drafts: list[Draft]) -> Iterator[Judged]:
    for draft in drafts:
        for flag in draft.flags.all():
            if flag.verdict != Verdict.OPEN and flag.score is not None:
                yield _judge(flag, flag.score)


def _near_misses(drafts: list[Draft]) -> Iterator[Judged]:
    """What lower thresholds would have flagged: errors that the teacher added, and false alarms.

    Only in a returned essay does the lack of a mark mean that the words are right.
    """
    with_errors: list[_Sentence] = []
    others: list[_Sentence] = []
    for draft in drafts:
        added = [f.span for f in draft.flags.all() if _is_added_error(f)]
        for span in punctuated_spans(draft.text) if draft.returned_at else ():
            has_error = any(overlap(span, error) for error in added)
            (with_errors if has_error else others).append(_Sentence(draft, span))
    if not with_errors:
        return
    lowest = lowest_thresholds(default_thresholds("teacher"))
    for sentences in (with_errors, others):
        sample = _sample(sentences)
        for sentence in sample:
            for flag, score in _unraised(sentence, lowest):
                yield _judge(flag, score, weight=len(sentences) / len(sample))


def _sample(sentences: list[_Sentence]) -> list[_Sentence]:
    sample, room = [], MAX_RECHECKED
    for sentence in sentences:
        if len(sentence.text) <= room:
            sample.append(sentence)
            room -= len(sentence.text)
    return sample


def _unraised(sentence: _Sentence, thresholds: dict[str, float]) -> Iterator[tuple[Flag, float]]:
    draft, (offset, _end) = sentence
    raised = [f.span for f in draft.flags.all() if f.source == Source.CHECKER]
    for finding in check(sentence.text, "teacher", thresholds=thresholds):
        flag = Flag.from_finding(draft, finding)
        flag.start, flag.end = offset + finding.start, offset + finding.end
        if not any(overlap(flag.span, span) for span in raised):
            yield flag, finding.score
