from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_POST, require_safe

from feedback.accounts.http import Request
from feedback.classes.access import get_assignment
from feedback.review import grouping
from feedback.review.errors import ReviewError
from feedback.review.forms import SettleForm, cleaned
from feedback.review.queueing import queued_drafts, undecided_flags
from feedback.review.views.scripts import answer, refusal, sent_json


@require_safe
def groups(request: Request, pk: int) -> HttpResponse:
    assignment = get_assignment(request.user, pk, "teacher")
    waiting = list(queued_drafts(assignment).filter(returned_at=None))
    context = {
        "classroom": assignment.classroom,
        "assignment": assignment,
        "groups": grouping.groups_of(undecided_flags(assignment, waiting)),
        "waiting": waiting,
    }
    return render(request, "review/groups.html", context)


@require_POST
def settle(request: Request, pk: int) -> HttpResponse:
    assignment = get_assignment(request.user, pk, "teacher")
    try:
        sent = cleaned(SettleForm, sent_json(request))
    except ReviewError as error:
        return refusal(error)
    moved = grouping.settle(assignment, sent["flags"], sent["before"], sent["after"])
    return answer({"moved": moved})
