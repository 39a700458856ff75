"""Retune: a preview, applying it, and taking it back."""

from collections.abc import Callable
from typing import Any

from django.contrib import messages
from django.core import signing
from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from feedback.accounts.http import Request
from feedback.checker import default_thresholds
from feedback.classes.access import get_classroom
from feedback.classes.models import Classroom
from feedback.essays.class_rules import ClassChecker
from feedback.essays.thresholds import for_storing
from feedback.review.grouping import line_of
from feedback.review.observations import Judged, gather
from feedback.review.records import rule_title
from feedback.training.tuning import retuning

_EXAMPLES = 4


def retune(request: Request, pk: int) -> HttpResponse:
    """Only a preview, so it answers GET too: the language switch comes back that way."""
    classroom = get_classroom(request.user, pk, "teacher")
    tuning = classroom.tunings.first()
    checker = ClassChecker(classroom)
    judged = gather(checker)
    observations = [one.observation for one in judged]
    defaults = default_thresholds("teacher")
    # A rule that is switched off gives no evidence, and keeps what it had.
    tuned = checker.in_force
    resting = {rule: value for rule, value in tuned.items() if rule in checker.switched_off}
    proposed = resting | retuning.retune(observations, defaults)
    old, new = {**defaults, **tuned}, {**defaults, **proposed}
    context = {
        "classroom": classroom,
        "tuning": tuning,
        "before": retuning.outcome(observations, old),
        "after": retuning.outcome(observations, new),
        "moves": [_move(rule, judged, old, new) for rule in defaults if old[rule] != new[rule]],
        "proposal": signing.dumps(proposed, salt=_salt(classroom)),
        "fewest": retuning.FEWEST_VERDICTS,
    }
    return render(request, "review/retune.html", context)


@require_POST
def apply(request: Request, pk: int) -> HttpResponse:
    """Exactly what was previewed, whatever has been judged since."""
    classroom = get_classroom(request.user, pk, "teacher")
    try:
        thresholds = signing.loads(request.POST.get("proposal", ""), salt=_salt(classroom))
    except signing.BadSignature:
        messages.error(
            request, _("That preview could not be read. Press “Adjust to my marking” again.")
        )
        return redirect("review:rules", pk)
    done = _("The rules are adjusted. Returned essays stay as they were.")
    stored = for_storing(thresholds)
    return _change(request, classroom, done, lambda: classroom.tunings.create(thresholds=stored))


@require_POST
def undo(request: Request, pk: int) -> HttpResponse:
    classroom = get_classroom(request.user, pk, "teacher")
    newest = classroom.tunings.filter(pk__in=classroom.tunings.values("pk")[:1])
    return _change(request, classroom, _("The rules are as they were before."), newest.delete)


@require_POST
def reset(request: Request, pk: int) -> HttpResponse:
    classroom = get_classroom(request.user, pk, "teacher")
    done = _("Every rule is back at its default.")
    return _change(request, classroom, done, classroom.tunings.create)


def _change(
    request: Request, classroom: Classroom, done: str, change: Callable[[], object]
) -> HttpResponse:
    """Only if the tuning in force is the one that the teacher saw."""
    with transaction.atomic():
        current = Classroom.objects.select_for_update().get(pk=classroom.pk).tunings.first()
        if request.POST.get("current", "") == str(current.pk if current else ""):
            change()
            messages.success(request, done)
        else:
            stale = _("The rules had been adjusted elsewhere, so nothing was done.")
            messages.error(request, stale)
    return redirect("review:rules", classroom.pk)


def _salt(classroom: Classroom) -> str:
    return f"review.tuning.{classroom.pk}"


def _move(
    rule: str, judged: list[Judged], old: dict[str, float], new: dict[str, float]
) -> dict[str, Any]:
    own = [one for one in judged if one.flag.rule == rule]
    observations = [one.observation for one in own]
    low, high = sorted((old[rule], new[rule]))
    affected = [one for one in own if low < one.observation.score <= high]
    return {
        "title": rule_title(rule),
        "old": old[rule],
        "new": new[rule],
        "is_stricter": new[rule] > old[rule],
        "before": retuning.outcome(observations, old),
        "after": retuning.outcome(observations, new),
        "examples": [
            {"line": line_of(one.flag), "is_error": one.observation.is_error}
            for one in affected[:_EXAMPLES]
        ],
    }
