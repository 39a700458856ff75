"""Running the checker on a stored draft."""

import logging
import traceback
from concurrent.futures import Future

from django.db import transaction
from django.db.models.functions import Left
from django.utils import timezone

from feedback.checker import ModelError
from feedback.checker.pool.orders import CheckError, Found, Order, Priority
from feedback.checker.pool.shared import submit
from feedback.classes.models import Classroom
from feedback.essays.carrying import carry_over
from feedback.essays.class_rules import ClassChecker
from feedback.essays.models import Draft, Flag, Verdict
from feedback.essays.spans import SpanSet, without_overlaps

logger = logging.getLogger(__name__)

MAX_PEERS = 20
MAX_PEER_LENGTH = 400
"""Of each draft. With `MAX_PEERS`, it bounds what peers add to every submission."""


_under_way: dict[int, Future[Found]] = {}
"""By draft, so that a page and the background do not both have it checked."""


def check_draft(draft: Draft) -> None:
    """Flag a draft, once. If the checker fails, the draft stays pending for another try."""
    if not draft.checked_at:
        finish_check(draft, start_check(draft, Priority.WAITED_FOR))


def start_check(draft: Draft, priority: Priority) -> Future[Found]:
    if future := _under_way.get(number := draft.pk):
        return future
    try:
        future = _under_way[number] = submit(order_for(draft), priority)
    except Exception as error:
        future = Future()
        future.set_exception(error)
    future.add_done_callback(lambda _future: _under_way.pop(number, None))
    return future


def finish_check(draft: Draft, future: Future[Found]) -> None:
    """Wait for the findings, and store them unless that has been done."""
    try:
        flags = flags_from(draft, future.result())
    except Exception as error:
        log_failure(f"Draft {draft.pk}", error)
        return
    with transaction.atomic():
        if Draft.objects.filter(pk=draft.pk, checked_at=None).update(checked_at=timezone.now()):
            _store(draft, flags)
    draft.refresh_from_db(fields=["checked_at"])


def order_for(draft: Draft) -> Order:
    if not (assignment := draft.essay.assignment):
        # No teacher will read it, so the doubtful findings would go unseen.
        return Order(draft.text, {"student": {}}, essay=draft.essay_id)
    profiles = {"teacher": ClassChecker(assignment.classroom).lowered("teacher"), "student": {}}
    return Order(draft.text, profiles, peers_of(draft, assignment.classroom), draft.essay_id)


def flags_from(draft: Draft, checked: Found) -> list[Flag]:
    """Unsaved flags from both profiles. Where they differ, the one a student may see wins."""
    text, assignment = draft.text, draft.essay.assignment
    if not assignment:
        return [Flag.from_finding(draft, f, for_student=True) for f in checked["student"]]
    checker = ClassChecker(assignment.classroom)
    found = checker.adapted(text, "teacher", checked["teacher"])
    strict = checker.adapted(text, "student", checked["student"]) if found else []
    wide = {(f.start, f.end, f.replacement): f for f in found}
    shared = [wide.get((f.start, f.end, f.replacement), f) for f in strict]
    flags = [Flag.from_finding(draft, finding, for_student=True) for finding in shared]
    flags += [Flag.from_finding(draft, finding) for finding in found]
    return carry_over(draft, without_overlaps(text, flags))


def _store(draft: Draft, flags: list[Flag]) -> None:
    """A teacher may have marked, or even returned, the draft while it was pending."""
    if Draft.objects.filter(pk=draft.pk, returned_at=None).exists():
        marked = SpanSet(draft.text, draft.flags.values_list("start", "end"))
        Flag.objects.bulk_create(flag for flag in flags if not marked.overlaps(*flag.span))


def peers_of(draft: Draft, classroom: Classroom) -> tuple[str, ...]:
    """The newest drafts of other students, less what a teacher has marked wrong in them.

    They vouch for wording that the corpus lacks, such as that of the week's lesson.
    """
    others = Draft.objects.filter(essay__assignment__classroom=classroom).exclude(
        essay__student=draft.essay.student_id
    )
    newest = others.order_by("-pk").values_list("pk", Left("text", MAX_PEER_LENGTH))[:MAX_PEERS]
    texts = {pk: list(text) for pk, text in newest}
    errors = Flag.objects.filter(draft__in=list(texts), verdict=Verdict.ACCEPTED)
    for pk, start, end in errors.values_list("draft", "start", "end"):
        texts[pk][start:end] = "\n" * len(texts[pk][start:end])
    return tuple("".join(text) for text in texts.values())


def log_failure(subject: str, error: Exception) -> None:
    """The message of an unforeseen error may quote the essay, which must stay out of logs."""
    cause = error if isinstance(error, ModelError | CheckError) else type(error).__name__
    place = "".join(traceback.format_tb(error.__traceback__))
    logger.error("%s could not be checked: %s\n%s", subject, cause, place)
