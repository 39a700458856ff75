"""A class's drills, and one drill as its teacher sees it."""

from django.contrib import messages
from django.db.models import Count, Q
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from feedback.accounts.http import Request
from feedback.classes.access import get_classroom, teaches
from feedback.drills.access import drills_of, get_drill
from feedback.drills.exports import FORMATS
from feedback.drills.forms.making import FocusForm
from feedback.drills.lines import Line
from feedback.drills.making.material import own_sentences
from feedback.drills.models import Drill, Question
from feedback.drills.results import Results
from feedback.drills.views.taking import students_page
from feedback.essays.models import Flag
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
    return render(request, "drills/preview.html", {**context, "rows": _with_offers(drill)})


def _with_offers(drill: Drill) -> list[tuple[Question, Line | None, bool]]:
    """Each question, the student's sentence that it could have, and if they were never asked."""
    questions = list(drill.questions.all())
    errors = [q.error_id for q in questions if q.error_id and not q.is_edited]
    offers = own_sentences(drill.classroom, errors) if errors else {}
    strangers = Flag.objects.filter(pk__in=errors, draft__essay__student__last_login=None)
    unasked = set(strangers.values_list("pk", flat=True))
    rows = []
    for question in questions:
        item = None if question.is_edited else offers.get(question.error_id or 0)
        rows.append(
            (question, item.line(item.wrongs[0]) if item else None, question.error_id in unasked)
        )
    return rows


def may_be_shown(request: Request, drill: Drill) -> bool:
    """If a student's sentence in it is not ticked yet, the teacher is told so."""
    if drill.published_at or not any(q.awaits_tick for q in drill.questions.all()):
        return True
    problem = _(
        "First tick each student's sentence that the class may see, or replace its question."
    )
    messages.warning(request, problem)
    return False


@require_safe
def worksheet(request: Request, pk: int) -> HttpResponse:
    drill = get_drill(request.user, pk, "teacher")
    if not may_be_shown(request, drill):
        return redirect(drill)
    context = {"classroom": drill.classroom, "drill": drill, "questions": drill.questions.all()}
    return render(request, "drills/worksheet.html", context)


@require_safe
def export(request: Request, pk: int, format_name: str) -> HttpResponse:
    drill = get_drill(request.user, pk, "teacher")
    if not (chosen := FORMATS.get(format_name)):
        raise Http404
    if not may_be_shown(request, drill):
        return redirect(drill)
    return download(drill.title + chosen.suffix, chosen.write(drill).encode(), chosen.content_type)


@require_safe
def results_csv(request: Request, pk: int) -> HttpResponse:
    drill = get_drill(request.user, pk, "teacher")
    return csv_response(f"{drill.title}.csv", Results(drill).rows())
