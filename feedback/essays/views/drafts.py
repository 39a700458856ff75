from http import HTTPStatus

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_safe
from django_htmx.http import HttpResponseClientRefresh

from feedback.accounts.http import Request
from feedback.classes.access import classrooms_of
from feedback.classes.models import Reveal
from feedback.essays.access import essays_of, get_draft
from feedback.essays.background import check_if_quiet, seconds_between_polls
from feedback.essays.models import Draft
from feedback.essays.notes import marked
from feedback.essays.visibility import hides_answers, notes_on_draft, reveal_level


@require_safe
def draft(request: Request, pk: int) -> HttpResponse:
    if request.htmx:
        return _poll(request, pk)
    draft = get_draft(request.user, pk, "student")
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


def _poll(request: Request, pk: int) -> HttpResponse:
    """A pending draft's page asks whether it has been checked. A whole class may ask at once."""
    own = Draft.objects.filter(essay__in=essays_of(request.user, "student")).only("checked_at")
    if get_object_or_404(own, pk=pk).checked_at:
        return HttpResponseClientRefresh()
    return HttpResponse(status=HTTPStatus.NO_CONTENT)
