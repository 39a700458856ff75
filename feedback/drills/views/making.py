"""Making a drill, and what a teacher does to it as a whole."""

import random
from datetime import timedelta

from django.contrib import messages
from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.http import require_POST

from feedback.accounts.http import Request
from feedback.accounts.throttling import Limit, Throttled
from feedback.classes.access import get_classroom
from feedback.drills.access import get_drill
from feedback.drills.editing import copy_of
from feedback.drills.forms.making import FocusForm, TitleForm
from feedback.drills.making.bank import drill_categories
from feedback.drills.making.focus import Focus
from feedback.drills.making.generating import USUAL_LENGTH, generate_drill
from feedback.drills.models import Drill
from feedback.drills.views.showing import may_be_shown
from feedback.ui.http import posted

MAKING = Limit("drill-making", most=300, period=timedelta(minutes=10))


def may_make_more(request: Request) -> bool:
    """If not, the teacher is told why."""
    try:
        MAKING.spend(request.user.pk)
    except Throttled as refusal:
        messages.warning(request, refusal.message)
        return False
    return True


@require_POST
def make(request: Request, pk: int) -> HttpResponse:
    classroom = get_classroom(request.user, pk, "teacher")
    form = FocusForm(request.POST, classroom)
    if not form.is_valid():
        messages.warning(request, _("That essay, assignment or student is not in this class."))
    elif may_make_more(request):
        focus, length = form.focus(), form.cleaned_data["length"] or USUAL_LENGTH
        if drill := generate_drill(classroom, focus, form.title(), random.Random(), length):
            if (made := drill.questions.count()) < length:
                messages.warning(request, _shortfall(made))
            return redirect(drill)
        messages.warning(request, _why_none(focus))
    return redirect("drills:list", pk)


def _shortfall(made: int) -> str:
    return ngettext(
        "There was material for only %(count)s fair question.",
        "There was material for only %(count)s fair questions.",
        made,
    ) % {"count": made}


def _why_none(focus: Focus) -> str:
    if focus.category and focus.category not in drill_categories():
        return _(
            "This kind of error cannot be judged from one sentence, so it makes no fair drill."
        )
    if focus.category:
        return _("This kind of error makes no fair question of that kind. Choose another kind.")
    return _(
        "There is too little for a drill yet. Accept some errors in the essays first, "
        "or choose a kind of error to use the built-in sentences."
    )


def rename(request: Request, pk: int) -> HttpResponse:
    drill = get_drill(request.user, pk, "teacher")
    form = TitleForm(posted(request), instance=drill)
    if form.is_valid():
        drill.save(update_fields=["title"])
        return redirect(drill)
    context = {"classroom": drill.classroom, "drill": drill, "form": form}
    return render(request, "drills/rename.html", context)


@require_POST
@transaction.atomic
def publish(request: Request, pk: int) -> HttpResponse:
    drill = get_drill(request.user, pk, "teacher")
    Drill.objects.select_for_update().get(pk=pk)
    if not drill.questions.exists():
        messages.warning(request, _("Add a question first."))
    elif may_be_shown(request, drill):
        Drill.objects.filter(pk=pk, published_at=None).update(published_at=timezone.now())
        messages.success(request, _("The class can now take this drill."))
    return redirect(drill)


@require_POST
@transaction.atomic
def unpublish(request: Request, pk: int) -> HttpResponse:
    drill = get_drill(request.user, pk, "teacher")
    Drill.objects.select_for_update().get(pk=pk)
    if drill.attempts.exists():
        messages.warning(request, _("A student has begun this drill. Make a copy to change it."))
    else:
        Drill.objects.filter(pk=pk).update(published_at=None)
    return redirect(drill)


@require_POST
def copy(request: Request, pk: int) -> HttpResponse:
    drill = get_drill(request.user, pk, "teacher")
    return redirect(copy_of(drill, _("%(title)s (copy)") % {"title": drill.title[:180]}))


def delete(request: Request, pk: int) -> HttpResponse:
    drill = get_drill(request.user, pk, "teacher")
    if request.method != "POST":
        return render(request, "drills/delete.html", {"classroom": drill.classroom, "drill": drill})
    drill.delete()
    messages.success(request, _("The drill is deleted."))
    return redirect("drills:list", drill.classroom_id)
