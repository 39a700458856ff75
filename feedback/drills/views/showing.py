from django.db.models import Count, Max, Q
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe

from feedback.classes.access import get_classroom, teaches
from feedback.drills.access import drills_of, get_drill
from feedback.drills.forms import AnswersForm
from feedback.drills.scoring import record_attempt
from feedback.ui.http import Request, posted


@require_safe
def drill_list(request: Request, pk: int) -> HttpResponse:
    classroom = get_classroom(request.user, pk, "either")
    drills = drills_of(request.user, "either").filter(classroom=classroom)
    drills = drills.annotate(
        question_count=Count("questions", distinct=True),
        own_score=Max("attempts__score", filter=Q(attempts__student=request.user)),
    )
    context = {"classroom": classroom, "drills": drills.order_by("-pk")}
    return render(request, "drills/list.html", context)


def drill(request: Request, pk: int) -> HttpResponse:
    drill = get_drill(request.user, pk, "either")
    questions = drill.questions.prefetch_related("choices")
    context = {"classroom": drill.classroom, "drill": drill, "questions": questions}
    if teaches(request.user, drill.classroom):
        attempts = drill.attempts.select_related("student").order_by("student__display_name")
        return render(request, "drills/overview.html", {**context, "attempts": attempts})
    if attempt := drill.attempts.filter(student=request.user).first():
        result = {"attempt": attempt, "chosen": set(attempt.chosen.all())}
        return render(request, "drills/result.html", {**context, **result})
    form = AnswersForm(posted(request), questions)
    if form.is_valid():
        record_attempt(drill, request.user, list(form.cleaned_data.values()))
        return redirect(drill)
    chosen = set(form.cleaned_data.values()) if form.is_bound else set()
    return render(request, "drills/take.html", {**context, "form": form, "chosen": chosen})
