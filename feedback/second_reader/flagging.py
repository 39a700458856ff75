"""Putting the second reader's edits among a draft's flags, and leaving those as they are.

Where its fix differs from the checker's, both flags are stored, since the student may be shown the
checker's before the review. The teacher is shown the reader's, which lists the other fix.
"""

from collections.abc import Sequence
from typing import cast

from corpus.text.spans import Edit
from feedback.analysis.reader.merging import Flagged, weigh
from feedback.checker import Finding
from feedback.classes.models import Assignment
from feedback.essays.class_rules import ClassChecker
from feedback.essays.models import Draft, Flag, Source, Verdict
from feedback.essays.spans import SpanSet


def add_flags(draft: Draft, edits: Sequence[Edit]) -> None:
    """Call it with the draft locked. The version stays, since nothing of the teacher's changes."""
    if not edits or not Draft.objects.filter(pk=draft.pk, returned_at=None).exists():
        return
    checker = ClassChecker(cast(Assignment, draft.essay.assignment).classroom)
    flags = list(draft.flags.all())
    silenced = checker.silenced(flags)
    checked = [f for f in flags if f.source == Source.CHECKER and f.pk not in silenced]
    agreed, findings = weigh(draft.text, [Flagged(f.span, f.replacement) for f in checked], edits)
    draft.flags.filter(pk__in=[checked[index].pk for index in agreed]).update(reader_agrees=True)
    taken = SpanSet(draft.text, (flag.span for flag in flags if _keeps_its_place(flag)))
    Flag.objects.bulk_create(
        _flag_of(draft, finding)
        for finding in checker.not_silenced(draft.text, findings)
        if not taken.overlaps(*finding.span)
    )


def withdraw_flags(draft: Draft) -> None:
    """What the teacher has touched stays."""
    untouched = draft.flags.filter(verdict=Verdict.OPEN, teacher_fix=None, comment="")
    untouched.filter(source=Source.READER).delete()
    untouched.update(reader_agrees=False)


def _flag_of(draft: Draft, finding: Finding) -> Flag:
    """With no score, so that it has no part in retuning the checker."""
    flag = Flag.from_finding(draft, finding, source=Source.READER)
    flag.score = flag.threshold = flag.forward = flag.backward = None
    return flag


def _keeps_its_place(flag: Flag) -> bool:
    is_untouched = flag.verdict == Verdict.OPEN and flag.teacher_fix is None and not flag.comment
    return flag.source != Source.CHECKER or not is_untouched
