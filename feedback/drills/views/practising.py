"""A student's practice queue."""

import random

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_safe

from feedback.accounts.http import Request
from feedback.drills.forms.answering import AnswerForm
from feedback.drills.models import Question
from feedback.drills.practice import due_cards, question_for, record_practice, update_cards
from feedback.ui.http import posted


@require_safe
def practice(request: Request) -> HttpResponse:
    update_cards(request.user)
    if due := due_cards(request.user):
        question = question_for(due[0], random.Random())
        return _page(request, question, form=AnswerForm(None, question))
    return render(request, "drills/practice_done.html", {"cards": request.user.cards.all()})


def question(request: Request, question_pk: int) -> HttpResponse:
    """Takes the answer, and then shows it marked."""
    asked = get_object_or_404(Question, pk=question_pk, card__student=request.user)
    form = AnswerForm(posted(request), asked)
    if form.is_valid() and asked.card:
        record_practice(asked.card, asked, form.cleaned_data["answer"])
        return redirect(request.path)
    if answer := asked.answers.first():
        return _page(request, asked, answer=answer)
    return _page(request, asked, form=form)


def _page(request: Request, question: Question, **more: object) -> HttpResponse:
    context = {"question": question, "due_count": len(due_cards(request.user)), **more}
    return render(request, "drills/practice.html", context)
