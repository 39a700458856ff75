from datetime import timedelta
from typing import Any, cast

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.html import format_html
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.http import require_POST, require_safe

from corpus.text.sentences import written_sentences
from feedback.accounts.http import Request
from feedback.accounts.throttling import Limit, Throttled
from feedback.classes.models import Assignment
from feedback.essays.access import get_draft
from feedback.essays.checking import check_draft
from feedback.essays.class_rules import ClassChecker
from feedback.essays.limits import cost_of_checking
from feedback.essays.models import Draft
from feedback.review import changes
from feedback.review.errors import ReviewError, unreadable
from feedback.review.forms import (
    CopyForm,
    SavedCommentForm,
    TypingForm,
    VersionForm,
    category_choices,
    cleaned,
)
from feedback.review.overtyping import changes_for_copy, changes_for_typing
from feedback.review.queueing import next_waiting, queued_drafts, undecided_flags
from feedback.review.state import review_state
from feedback.review.views.scripts import answer, refusal, sent_json
from feedback.second_reader.status import put_first

MAX_CHANGES = 20_000
TYPING = Limit("typing-over", most=3000, period=timedelta(minutes=10))
QUICK_KINDS = (
    *("particle", "word-choice", "verb-form", "tense", "pattern"),
    *("spelling", "kanji", "conjunction", "style"),
)
"""What the keys 1 to 9 make of a teacher's own correction."""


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
        "quick_kinds": QUICK_KINDS,
        "self_correction": _was_self_correction(draft, assignment),
        "data": {
            "text": draft.text,
            "sentences": written_sentences(draft.text),
            "state": state,
            "silenced": [f"flag-{n}" for n in silenced],
        },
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
        else:
            put_first(draft)
    except ReviewError as error:
        return refusal(error, state=review_state(draft, ClassChecker(assignment.classroom)))
    return answer({"state": review_state(draft, ClassChecker(assignment.classroom))})


@require_POST
def work_out(request: Request, pk: int) -> HttpResponse:
    """The changes that some typing, or a corrected copy, comes to. It stores nothing."""
    draft, assignment = _get(request, pk)
    try:
        sent = sent_json(request)
        found = _work_out(request, draft, sent)
    except ReviewError as error:
        return refusal(error, state=review_state(draft, ClassChecker(assignment.classroom)))
    return answer({"changes": [change._asdict() for change in found]})


def _work_out(request: Request, draft: Draft, sent: dict[str, Any]) -> list[changes.Change]:
    typed = cleaned(CopyForm if "copy" in sent else TypingForm, sent)
    try:
        TYPING.spend(request.user.pk, cost_of_checking(typed.get("copy") or typed["after"]))
    except Throttled as refused:
        raise ReviewError(refused.message) from refused
    flags = list(draft.flags.all())
    if "copy" in typed:
        return changes_for_copy(draft.text, flags, typed["copy"])
    if not typed["start"] < typed["end"] <= len(draft.text):
        raise unreadable()
    span = typed["start"], typed["end"]
    return changes_for_typing(draft.text, flags, span, typed["before"], typed["after"])


@require_POST
def return_draft(request: Request, pk: int) -> HttpResponse:
    draft, assignment = _get(request, pk)
    undecided = len(undecided_flags(assignment, [draft]))
    try:
        changes.return_draft(draft, **cleaned(VersionForm, sent_json(request)))
    except ReviewError as error:
        return refusal(error, state=review_state(draft, ClassChecker(assignment.classroom)))
    _say_returned(request, draft, undecided)
    if onward := next_waiting(draft, assignment):
        return answer({"next": reverse("review:review", args=[onward])})
    return answer({"next": reverse("review:queue", args=[assignment.pk])})


@require_POST
def take_back(request: Request, pk: int) -> HttpResponse:
    draft = get_draft(request.user, pk, "teacher")
    try:
        changes.take_back(draft)
    except ReviewError as error:
        messages.error(request, str(error))
    return redirect("review:review", draft.pk)


def _was_self_correction(draft: Draft, assignment: Assignment) -> bool:
    """A teacher mostly returns a set of first drafts all in one way."""
    if draft.self_correction or draft.number > 1:
        return draft.self_correction
    returned = Draft.objects.filter(essay__assignment=assignment, number=1).exclude(
        returned_at=None
    )
    return bool(returned.order_by("returned_at").values_list("self_correction", flat=True).last())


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
