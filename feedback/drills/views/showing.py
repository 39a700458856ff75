"""A class's drills, and one drill as its teacher sees it."""

from django.db.models import Count, Q
from django.http import Http404, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from feedback.accounts.http import Request
from feedback.classes.access import get_classroom, teaches
from feedback.drills.access import drills_of, get_drill
from feedback.drills.exports import FORMATS
from feedback.drills.forms.making import FocusForm
from feedback.drills.results import Results
from feedback.drills.views.taking import students_page
from feedback.ui.downloads import csv_response, download


@require_safe
def drill_list(request: Request, pk: int) -> HttpResponse:
    classroom = get_classroom(request.user, pk, "either")
    drills = drills_of(request.user, "either").filter(classroom=classroom).order_by("-pk")
    counted = drills.annotate(question_count=Count("questions"))
    if teaches(request.user, classroom):
        done = Q(attempts__finished_at__isnull=False, attempts__student__classes_joined=classroom)
        finished = dict(drills.values_list("pk").annotate(n=Count("attempts", filter=done)))
        context = {
            "rows": [(drill, finished[drill.pk]) for drill in counted],
            "student_count": classroom.students.count(),
            "form": FocusForm(None, classroom),
        }
        return render(request, "drills/teachers_list.html", {"classroom": classroom, **context})
    attempts = {a.drill_id: a for a in request.user.attempts.filter(drill__classroom=classroom)}
    rows = [(d, attempts.get(d.pk)) for d in counted if d.question_count or d.pk in attempts]
    return render(request, "drills/students_list.html", {"classroom": classroom, "rows": rows})


@require_safe
def drill(request: Request, pk: int) -> HttpResponse:
    drill = get_drill(request.user, pk, "either")
    if not teaches(request.user, drill.classroom):
        return students_page(request, drill)
    context = {"classroom": drill.classroom, "drill": drill}
    if drill.published_at:
        return render(request, "drills/results.html", {**context, "results": Results(drill)})
    return render(request, "drills/preview.html", {**context, "questions": drill.questions.all()})


@require_safe
def worksheet(request: Request, pk: int) -> HttpResponse:
    drill = get_drill(request.user, pk, "teacher")
    context = {"classroom": drill.classroom, "drill": drill, "questions": drill.questions.all()}
    return render(request, "drills/worksheet.html", context)


@require_safe
def export(request: Request, pk: int, format_name: str) -> HttpResponse:
    drill = get_drill(request.user, pk, "teacher")
    if not (chosen := FORMATS.get(format_name)):
        raise Http404
    return download(drill.title + chosen.suffix, chosen.write(drill).encode(), chosen.content_type)


@require_safe
def results_csv(request: Request, pk: int) -> HttpResponse:
    drill = get_drill(request.user, pk, "teacher")
    return csv_response(f"{drill.title}.csv", Results(drill).rows())
