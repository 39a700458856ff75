"""Running the checker on a stored draft."""

import logging
import traceback

from django.db import transaction
from django.db.models.functions import Left
from django.utils import timezone

from corpus.text.spans import overlap
from feedback.checker import ModelError, check
from feedback.checker.decision.scoring import sharing_scores
from feedback.checker.opinions import Peers
from feedback.classes.models import Classroom
from feedback.essays.carrying import carry_over
from feedback.essays.class_rules import ClassChecker
from feedback.essays.models import Draft, Flag, Verdict
from feedback.essays.spans import without_overlaps

logger = logging.getLogger(__name__)

MAX_PEERS = 20
MAX_PEER_LENGTH = 400
"""Of each draft. With `MAX_PEERS`, it bounds what peers add to every submission."""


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
    checker = ClassChecker(assignment.classroom)
    with sharing_scores():
        found = checker.findings(text, "teacher", peers_of(draft, assignment.classroom))
        strict = checker.findings(text, "student") if found else []
    wide = {(f.start, f.end, f.replacement): f for f in found}
    shared = [wide.get((f.start, f.end, f.replacement), f) for f in strict]
    flags = [Flag.from_finding(draft, finding, for_student=True) for finding in shared]
    flags += [Flag.from_finding(draft, finding) for finding in found]
    return carry_over(draft, without_overlaps(text, flags))


def _store(draft: Draft, flags: list[Flag]) -> None:
    """A teacher may have marked, or even returned, the draft while it was pending."""
    if Draft.objects.filter(pk=draft.pk, returned_at=None).exists():
        marked = list(draft.flags.values_list("start", "end"))
        Flag.objects.bulk_create(
            flag for flag in flags if not any(overlap(flag.span, m) for m in marked)
        )


def peers_of(draft: Draft, classroom: Classroom) -> Peers | None:
    """The newest drafts of other students, less what a teacher has marked wrong in them.

    They vouch for wording that the corpus lacks, such as that of the week's lesson.
    """
    others = Draft.objects.filter(essay__assignment__classroom=classroom).exclude(
        essay__student=draft.essay.student_id
    )
    newest = others.order_by("-pk").values_list("pk", Left("text", MAX_PEER_LENGTH))[:MAX_PEERS]
    texts = {pk: list(text) for pk, text in newest}
    if not texts:
        return None
    errors = Flag.objects.filter(draft__in=list(texts), verdict=Verdict.ACCEPTED)
    for pk, start, end in errors.values_list("draft", "start", "end"):
        texts[pk][start:end] = "\n" * len(texts[pk][start:end])
    return Peers("".join(text) for text in texts.values())


def log_failure(subject: str, error: Exception) -> None:
    """The message of an unforeseen error may quote the essay, which must stay out of logs."""
    cause = error if isinstance(error, ModelError) else type(error).__name__
    place = "".join(traceback.format_tb(error.__traceback__))
    logger.error("%s could not be checked: %s\n%s", subject, cause, place)
