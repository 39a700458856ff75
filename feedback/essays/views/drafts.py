from http import HTTPStatus

from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe
from django_htmx.http import HttpResponseClientRefresh

from feedback.accounts.http import Request
from feedback.classes.access import classrooms_of
from feedback.classes.models import Reveal
from feedback.essays.access import get_draft
from feedback.essays.background import check_if_quiet, seconds_between_polls
from feedback.essays.notes import marked
from feedback.essays.visibility import hides_answers, notes_on_draft, reveal_level


@require_safe
def draft(request: Request, pk: int) -> HttpResponse:
    draft = get_draft(request.user, pk, "student")
    if request.htmx:
        # The page of a pending draft is asking whether it has been checked.
        waiting = HttpResponse(status=HTTPStatus.NO_CONTENT)
        return HttpResponseClientRefresh() if draft.checked_at else waiting
    check_if_quiet(draft)
    assignment = draft.essay.assignment
    classroom = (
        classrooms_of(request.user, "student").filter(assignments__essays=draft.essay).first()
    )
    drafts = list(draft.essay.drafts.only("essay", "number"))
    notes = notes_on_draft(draft)
    remarks = list(draft.remarks.all()) if draft.returned_at else []
    context = {
        "classroom": classroom,
        "assignment": assignment,
        "essay": draft.essay,
        "draft": draft,
        "drafts": drafts,
        "poll_seconds": None if draft.checked_at else seconds_between_polls(draft),
        "can_revise": classroom and not classroom.archived,
        "has_unsubmitted": draft == drafts[-1] and draft.essay.working_text != draft.text,
        "notes": notes,
        "remarks": remarks,
        "pieces": marked(draft.text, notes, remarks),
        "hides_answers": hides_answers(draft),
        "shows_flags": reveal_level(draft) > Reveal.NOTHING,
    }
    return render(request, "essays/draft.html", context)
