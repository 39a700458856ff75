"""An assignment's essays in the order that a teacher goes through them."""

from collections.abc import Sequence

from django.db.models import QuerySet

from feedback.classes.models import Assignment
from feedback.essays.class_rules import ClassChecker
from feedback.essays.models import Draft, Flag, Source, Verdict
from feedback.essays.progress import latest_drafts
from feedback.essays.spans import SpanSet
from feedback.review.teaching import under_others


def queued_drafts(assignment: Assignment) -> QuerySet[Draft]:
    """The newest draft of each student who is still in the class, by name."""
    essays = assignment.essays.filter(student__in=assignment.classroom.students.all())
    drafts = latest_drafts(essays).select_related("essay__student")
    return drafts.order_by("essay__student__display_name", "essay__student_id")


def next_waiting(draft: Draft, assignment: Assignment) -> int | None:
    """The id of the first unreturned draft after this one, going round to the start."""
    queue = list(queued_drafts(assignment).values_list("pk", "essay_id", "returned_at"))
    place = next((at for at, row in enumerate(queue) if row[1] == draft.essay_id), -1)
    onward = queue[place + 1 :] + queue[: place + 1]
    return next((pk for pk, _essay, returned_at in onward if not returned_at), None)


def undecided_flags(assignment: Assignment, drafts: Sequence[Draft]) -> list[Flag]:
    """Those of the unreturned drafts that still need a verdict, in the drafts' order."""
    waiting = {draft.pk: draft for draft in drafts if not draft.returned_at}
    undecided = Flag.objects.filter(draft__in=list(waiting), verdict=Verdict.OPEN)
    covered = under_others(undecided)
    flags = [flag for flag in undecided if flag.pk not in covered]
    for flag in flags:
        flag.draft = waiting[flag.draft_id]
    silenced = ClassChecker(assignment.classroom).silenced(flags)
    flags = [flag for flag in flags if flag.pk not in silenced]
    order = {pk: place for place, pk in enumerate(waiting)}
    return sorted(_with_one_flag_a_place(flags), key=lambda flag: order[flag.draft_id])


def _with_one_flag_a_place(flags: list[Flag]) -> list[Flag]:
    """The second reader's flag stands for the checker's on the same words."""
    read: dict[int, SpanSet] = {}
    for flag in (flag for flag in flags if flag.source == Source.READER):
        if flag.draft_id not in read:
            read[flag.draft_id] = SpanSet(flag.draft.text)
        read[flag.draft_id].add(*flag.span)
    return [
        flag
        for flag in flags
        if flag.source == Source.READER
        or not (flag.draft_id in read and read[flag.draft_id].overlaps(*flag.span))
    ]
