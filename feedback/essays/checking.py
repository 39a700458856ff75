"""Running the checker on a stored draft."""

from django.db import transaction
from django.utils import timezone

from feedback.checker import check
from feedback.checker.decision.scoring import sharing_scores
from feedback.essays.carrying import carry_over
from feedback.essays.failures import log_failure
from feedback.essays.models import Draft, Flag
from feedback.essays.segments import without_overlaps
from feedback.review.learning import Lessons
from feedback.review.matching import overlap
from feedback.review.peers import peers_of


def check_draft(draft: Draft) -> None:
    """Flag a draft, once. If the checker fails, the draft stays pending for another try."""
    if draft.checked_at:
        return
    try:
        flags = find_flags(draft)
    except Exception as error:
        log_failure(f"Draft {draft.pk}", error)
        return
    with transaction.atomic():
        if Draft.objects.filter(pk=draft.pk, checked_at=None).update(checked_at=timezone.now()):
            _store(draft, flags)
    draft.refresh_from_db(fields=["checked_at"])


def find_flags(draft: Draft) -> list[Flag]:
    """Unsaved flags from both profiles. Where they differ, the one a student may see wins."""
    text, assignment = draft.text, draft.essay.assignment
    if not assignment:
        # No teacher will read it, so the doubtful findings would go unseen.
        return [Flag.from_finding(draft, f, for_student=True) for f in check(text, "student")]
    lessons = Lessons(assignment.classroom)
    with sharing_scores():
        found = lessons.findings(text, "teacher", peers_of(draft, assignment.classroom))
        strict = lessons.findings(text, "student") if found else []
    wide = {(f.start, f.end, f.replacement): f for f in found}
    sure = [wide.get((f.start, f.end, f.replacement), f) for f in strict]
    flags = [Flag.from_finding(draft, finding, for_student=True) for finding in sure]
    flags += [Flag.from_finding(draft, finding) for finding in found]
    return carry_over(draft, without_overlaps(text, flags))


def _store(draft: Draft, flags: list[Flag]) -> None:
    """A teacher may have marked, or even returned, the draft while it was pending."""
    if Draft.objects.filter(pk=draft.pk, returned_at=None).exists():
        marked = list(draft.flags.values_list("start", "end"))
        Flag.objects.bulk_create(
            flag for flag in flags if not any(overlap((flag.start, flag.end), m) for m in marked)
        )
