"""A class's work, going out."""

from django.db.models import OuterRef, QuerySet, Subquery
from django.http import Http404, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from feedback.accounts.http import Request
from feedback.classes.access import get_assignment, get_classroom
from feedback.classes.models import Assignment, Classroom
from feedback.essays.access import get_draft
from feedback.essays.models import Draft, Essay
from feedback.exchange.exports import examples
from feedback.exchange.exports.marks import error_rows, mark_rows
from feedback.exchange.exports.word import CONTENT_TYPE, word_file
from feedback.ui.downloads import csv_response, download, titled, zip_download


@require_safe
def downloads(request: Request, pk: int) -> HttpResponse:
    assignment = get_assignment(request.user, pk, "teacher")
    context = {
        "classroom": assignment.classroom,
        "assignment": assignment,
        "returned": _last_returned(assignment).count(),
    }
    return render(request, "exchange/downloads.html", context)


@require_safe
def marks(request: Request, pk: int) -> HttpResponse:
    assignment = get_assignment(request.user, pk, "teacher")
    return csv_response(titled(assignment, _("marks") + ".csv"), mark_rows(assignment))


@require_safe
def errors(request: Request, pk: int) -> HttpResponse:
    assignment = get_assignment(request.user, pk, "teacher")
    return csv_response(titled(assignment, _("errors") + ".csv"), error_rows(assignment))


@require_safe
def returned_essay(request: Request, pk: int) -> HttpResponse:
    draft = get_draft(request.user, pk, "either")
    if not draft.returned_at:
        raise Http404
    name = titled(draft.essay.assignment, f"{draft.essay.student}.docx")
    return download(name, word_file(draft, _wants_tracking(request)), CONTENT_TYPE)


@require_safe
def returned_essays(request: Request, pk: int) -> HttpResponse:
    assignment = get_assignment(request.user, pk, "teacher")
    drafts = _last_returned(assignment).select_related("essay__student", "essay__assignment")
    files = (
        (
            # The id keeps two long names apart once they are cut short.
            titled(draft.essay.student, f"{draft.essay.student.username[:30]} {draft.pk}.docx"),
            word_file(draft, _wants_tracking(request)),
        )
        for draft in drafts.prefetch_related("flags", "remarks")
    )
    return zip_download(titled(assignment, _("returned essays") + ".zip"), files)


@require_safe
def assignment_sentences(request: Request, pk: int, tagged: bool) -> HttpResponse:
    assignment = get_assignment(request.user, pk, "teacher")
    return _sentences(assignment.classroom, assignment.essays.all(), tagged)


@require_safe
def class_sentences(request: Request, pk: int, tagged: bool) -> HttpResponse:
    classroom = get_classroom(request.user, pk, "teacher")
    return _sentences(classroom, Essay.objects.filter(assignment__classroom=classroom), tagged)


def _sentences(classroom: Classroom, essays: QuerySet[Essay], tagged: bool) -> HttpResponse:
    """Not even the file's name says which class it is from."""
    sentences = examples.reviewed_sentences(classroom, essays)
    if tagged:
        name, text = "tagged.txt", examples.as_tagged(sentences)
    else:
        name, text = "pairs.tsv", examples.as_pairs(sentences)
    return download(name, text.encode("utf-8-sig"), "text/plain; charset=utf-8")


def _wants_tracking(request: Request) -> bool:
    return request.GET.get("corrections") != "comments"


def _last_returned(assignment: Assignment) -> QuerySet[Draft]:
    returned = Draft.objects.exclude(returned_at=None)
    last = returned.filter(essay=OuterRef("essay")).order_by("-number").values("number")[:1]
    return returned.filter(essay__assignment=assignment, number=Subquery(last))
