"""Changing the questions of a drill that is not yet published."""

import random
from collections.abc import Callable
from functools import wraps

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from feedback.accounts.http import Request
from feedback.drills import editing, ticking
from feedback.drills.access import get_drill
from feedback.drills.forms.questions import QuestionForm
from feedback.drills.making.focus import Focus
from feedback.drills.making.generating import new_questions, question_like
from feedback.drills.models import MAX_QUESTIONS, Drill, Question
from feedback.drills.views.making import may_make_more
from feedback.ui.http import posted, typed_texts


def _changes_questions(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    """Gives the view its drill, and its question if the route names one."""

    @wraps(view)
    def guarded(request: Request, pk: int, question_pk: int | None = None) -> HttpResponse:
        drill = get_drill(request.user, pk, "teacher")
        try:
            if drill.published_at:
                raise editing.Published
            if question_pk is None:
                return view(request, drill)
            return view(request, drill, get_object_or_404(drill.questions, pk=question_pk))
        except editing.Published:
            context = {"classroom": drill.classroom, "drill": drill, "texts": typed_texts(request)}
            return render(request, "drills/published.html", context, status=409)

    return guarded


def _back_to(drill: Drill, question: Question) -> HttpResponse:
    return redirect(f"{drill.get_absolute_url()}#question-{question.pk}")


def _no_more(request: Request) -> None:
    messages.warning(request, _("There is no more material for a fair question on these errors."))


@_changes_questions
def edit(request: Request, drill: Drill, question: Question) -> HttpResponse:
    form = QuestionForm(posted(request), question)
    if form.is_valid():
        with editing.unpublished(drill):
            form.save()
        return _back_to(drill, question)
    context = {"classroom": drill.classroom, "drill": drill, "question": question, "form": form}
    return render(request, "drills/edit.html", context)


@require_POST
@_changes_questions
def add(request: Request, drill: Drill) -> HttpResponse:
    beside = list(drill.questions.all())
    if len(beside) >= MAX_QUESTIONS:
        limit = _("A drill has at most %(most)s questions.") % {"most": MAX_QUESTIONS}
        messages.warning(request, limit)
    elif may_make_more(request):
        if made := new_questions(drill.classroom, Focus(**drill.focus), random.Random(), 1, beside):
            with editing.unpublished(drill):
                editing.append(drill, made[0])
            return _back_to(drill, made[0])
        _no_more(request)
    return redirect(drill)


@require_POST
@_changes_questions
def replace(request: Request, drill: Drill, question: Question) -> HttpResponse:
    if may_make_more(request):
        focus, beside = Focus(**drill.focus), list(drill.questions.all())
        if new := question_like(question, drill.classroom, focus, random.Random(), beside):
            with editing.unpublished(drill):
                editing.replace(question, new)
            return _back_to(drill, new)
        _no_more(request)
    return redirect(drill)


@require_POST
@_changes_questions
def move(request: Request, drill: Drill, question: Question) -> HttpResponse:
    with editing.unpublished(drill):
        editing.move(drill, question, -1 if request.POST.get("direction") == "up" else 1)
    return _back_to(drill, question)


@require_POST
@_changes_questions
def delete(request: Request, drill: Drill, question: Question) -> HttpResponse:
    neighbour = drill.questions.filter(position__gt=question.position).first()
    with editing.unpublished(drill):
        question.delete()
    return _back_to(drill, neighbour) if neighbour else redirect(drill)


@require_POST
@_changes_questions
def tick(request: Request, drill: Drill, question: Question) -> HttpResponse:
    """Lets the class see a student's sentence, or takes it out again."""
    new = ticking.tick(drill, question, is_wanted="own" in request.POST)
    if not new:
        messages.warning(request, _("That sentence cannot be used in this drill."))
    return _back_to(drill, new or question)
