from typing import Any, cast

from django.contrib import messages
from django.http import HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.html import format_html
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.http import require_POST, require_safe

from feedback.accounts.http import Request
from feedback.classes.models import Assignment
from feedback.essays.access import get_draft
from feedback.essays.checking import check_draft
from feedback.essays.class_rules import ClassChecker
from feedback.essays.models import Draft
from feedback.review import changes
from feedback.review.errors import ReviewError, unreadable
from feedback.review.forms import SavedCommentForm, VersionForm, category_choices, cleaned
from feedback.review.queueing import next_waiting, queued_drafts, undecided_flags
from feedback.review.state import review_state
from feedback.review.views.scripts import refusal, sent_json

MAX_CHANGES = 5000


@require_safe
def review(request: Request, pk: int) -> HttpResponse:
    draft, assignment = _get(request, pk)
    check_draft(draft)
    checker = ClassChecker(assignment.classroom)
    state = review_state(draft, checker)
    silenced = set() if draft.returned_at else checker.silenced(draft.flags.all())
    context = {
        "classroom": assignment.classroom,
        "assignment": assignment,
        "draft": draft,
        "drafts": list(draft.essay.drafts.only("essay", "number")),
        "categories": category_choices(),
        "saved_comments": request.user.saved_comments.all(),
        "comment_form": SavedCommentForm(),
        "data": {"text": draft.text, "state": state, "silenced": [f"flag-{n}" for n in silenced]},
        **_place_in_queue(draft, assignment),
    }
    return render(request, "review/review.html", context)


@require_POST
def change(request: Request, pk: int) -> HttpResponse:
    """With no changes, this only fetches the latest state."""
    draft, assignment = _get(request, pk)
    try:
        if sent := _read_changes(sent_json(request).get("changes")):
            changes.apply_changes(draft, assignment.classroom, sent)
    except ReviewError as error:
        return refusal(error, state=review_state(draft, ClassChecker(assignment.classroom)))
    return JsonResponse({"state": review_state(draft, ClassChecker(assignment.classroom))})


@require_POST
def return_draft(request: Request, pk: int) -> HttpResponse:
    draft, assignment = _get(request, pk)
    undecided = len(undecided_flags(assignment, [draft]))
    try:
        changes.return_draft(draft, cleaned(VersionForm, sent_json(request))["version"])
    except ReviewError as error:
        return refusal(error, state=review_state(draft, ClassChecker(assignment.classroom)))
    _say_returned(request, draft, undecided)
    if onward := next_waiting(draft, assignment):
        return JsonResponse({"next": reverse("review:review", args=[onward])})
    return JsonResponse({"next": reverse("review:queue", args=[assignment.pk])})


@require_POST
def take_back(request: Request, pk: int) -> HttpResponse:
    draft = get_draft(request.user, pk, "teacher")
    try:
        changes.take_back(draft)
    except ReviewError as error:
        messages.error(request, str(error))
    return redirect("review:review", draft.pk)


def _say_returned(request: Request, draft: Draft, undecided: int) -> None:
    """The teacher is on the next essay by now, so a slip of the finger needs a way back."""
    words = _("Returned to %(name)s.") % {"name": draft.essay.student}
    if undecided:
        left_out = ngettext(
            "%(n)s undecided flag was left out.", "%(n)s undecided flags were left out.", undecided
        )
        words = f"{words} {left_out % {'n': undecided}}"
    url = reverse("review:review", args=[draft.pk])
    message = format_html('{} <a href="{}">{}</a>', words, url, _("Open it again"))
    messages.add_message(request, messages.WARNING if undecided else messages.SUCCESS, message)


def _get(request: Request, pk: int) -> tuple[Draft, Assignment]:
    draft = get_draft(request.user, pk, "teacher")
    # A teacher reaches a draft only through its assignment.
    return draft, cast(Assignment, draft.essay.assignment)


def _read_changes(sent: Any) -> list[changes.Change]:
    if not isinstance(sent, list) or len(sent) > MAX_CHANGES:
        raise unreadable()
    try:
        read = [changes.Change(str(one["key"]), one["before"], one["after"]) for one in sent]
    except (KeyError, TypeError) as error:
        raise unreadable() from error
    if len({one.key for one in read}) < len(read):
        raise unreadable()
    return read


def _place_in_queue(draft: Draft, assignment: Assignment) -> dict[str, Any]:
    queue = list(queued_drafts(assignment).values_list("pk", "essay_id", "returned_at"))
    place = next((at for at, row in enumerate(queue) if row[1] == draft.essay_id), None)
    if place is None:
        return {"neighbours": {"previous": [], "next": []}}
    urls = [reverse("review:review", args=[row[0]]) for row in queue]
    return {
        "position": place + 1,
        "total": len(queue),
        "waiting": sum(not row[2] for row in queue),
        "neighbours": {"previous": urls[:place][::-1], "next": urls[place + 1 :]},
    }
