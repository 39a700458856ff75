from collections import Counter
from typing import NamedTuple

from django.http import HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe

from feedback.accounts.http import Request
from feedback.accounts.models import User
from feedback.classes.access import get_assignment
from feedback.essays.models import Draft
from feedback.essays.progress import assignments_to_review, begun
from feedback.review.grouping import groups_of
from feedback.review.queueing import queued_drafts, undecided_flags

_STATUSES = {
    "submitted": _("Submitted"),
    "revised": _("Revised"),
    "returned": _("Returned"),
    "writing": _("Writing"),
    "not-started": _("Not started"),
}


class Row(NamedTuple):
    student: User
    draft: Draft | None
    undecided: int
    has_begun: bool

    @property
    def status(self) -> str:
        if not self.draft:
            return "writing" if self.has_begun else "not-started"
        if self.draft.returned_at:
            return "returned"
        return "revised" if self.draft.number > 1 else "submitted"


@require_safe
def queue(request: Request, pk: int) -> HttpResponse:
    assignment = get_assignment(request.user, pk, "teacher")
    drafts = list(queued_drafts(assignment))
    flags = undecided_flags(assignment, drafts)
    undecided = Counter(flag.draft.essay.student_id for flag in flags)
    by_student = {draft.essay.student_id: draft for draft in drafts}
    students = assignment.classroom.students.order_by("display_name", "pk")
    writers = set(begun(assignment.essays.all()).values_list("student", flat=True))
    rows = [Row(s, by_student.get(s.pk), undecided[s.pk], s.pk in writers) for s in students]
    counts = Counter(row.status for row in rows)
    chosen = request.GET.get("status", "")
    chosen = chosen if counts[chosen] else ""
    context = {
        "classroom": assignment.classroom,
        "assignment": assignment,
        "rows": [row for row in rows if chosen in ("", row.status)],
        "total": len(rows),
        "statuses": [(key, name, counts[key]) for key, name in _STATUSES.items() if counts[key]],
        "chosen": chosen,
        "returned": counts["returned"],
        "waiting": [draft for draft in drafts if not draft.returned_at],
        "onward": assignments_to_review(request.user).exclude(pk=pk).first(),
        "group_count": len(groups_of(flags)),
    }
    return render(request, "review/queue.html", context)
