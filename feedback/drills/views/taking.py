"""Taking a drill, one question at a time."""

from django.contrib import messages
from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from feedback.accounts.http import Request
from feedback.drills.access import get_drill
from feedback.drills.attempts import next_question, record_answer
from feedback.drills.forms.answering import AnswerForm
from feedback.drills.models import Answer, Drill, Question
from feedback.ui.http import posted


def students_page(request: Request, drill: Drill) -> HttpResponse:
    """The first question without an answer, or else the result."""
    attempt = drill.attempts.filter(student=request.user).first()
    if not drill.classroom.archived and (waiting := next_question(drill, attempt)):
        return _page(request, drill, waiting, form=AnswerForm(None, waiting))
    answers = attempt.answers.select_related("question") if attempt else Answer.objects.none()
    context = {"attempt": attempt, "answers": answers.order_by("question__position")}
    return render(
        request, "drills/score.html", {"classroom": drill.classroom, "drill": drill, **context}
    )


def question(request: Request, pk: int, question_pk: int) -> HttpResponse:
    """Takes the answer, and then shows it marked."""
    drill = get_drill(request.user, pk, "student")
    if not (asked := drill.questions.filter(pk=question_pk).first()):
        messages.warning(request, _("That question has been taken out of the drill."))
        return redirect(drill)
    if answer := asked.answers.filter(attempt__student=request.user).first():
        if request.method == "POST":
            return redirect(request.path)
        return _page(request, drill, asked, answer=answer)
    form = AnswerForm(posted(request), asked)
    if not form.is_valid():
        return _page(request, drill, asked, form=form) if form.is_bound else redirect(drill)
    with transaction.atomic():
        # The teacher may be taking the drill back to change it at this very moment.
        if Drill.objects.select_for_update().filter(pk=pk, published_at__isnull=False):
            for current in drill.questions.filter(pk=question_pk):
                record_answer(drill, request.user, current, form.cleaned_data["answer"])
    return redirect(request.path)


def _page(request: Request, drill: Drill, question: Question, **more: object) -> HttpResponse:
    order = list(drill.questions.values_list("pk", flat=True))
    context = {
        "classroom": drill.classroom,
        "drill": drill,
        "question": question,
        "number": order.index(question.pk) + 1,
        "total": len(order),
        "answered": Answer.objects.filter(
            attempt__drill=drill, attempt__student=request.user
        ).count(),
    }
    return render(request, "drills/take.html", {**context, **more})
