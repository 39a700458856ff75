"""A class's marks in one table, and what a learning platform knows its students by."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from feedback.accounts.http import Request
from feedback.classes.access import allowed_when_archived, get_classroom
from feedback.classes.forms.identities import IdentitiesForm
from feedback.exchange.exports.gradebook import Gradebook
from feedback.ui.downloads import csv_response, titled
from feedback.ui.http import posted


@require_safe
def gradebook(request: Request, pk: int) -> HttpResponse:
    classroom = get_classroom(request.user, pk, "teacher")
    book = Gradebook(classroom)
    context = {
        "classroom": classroom,
        "columns": book.columns,
        "rows": list(book.rows()),
        "has_text_marks": any(not column.full_marks for column in book.columns),
        "unknown": [m.student for m in book.members if not (m.email or m.lms_id)],
        "with_email": sum(bool(member.email) for member in book.members),
        "with_id": sum(bool(member.lms_id) for member in book.members),
    }
    return render(request, "exchange/gradebook.html", context)


@require_safe
def download(request: Request, pk: int, program: str) -> HttpResponse:
    classroom = get_classroom(request.user, pk, "teacher")
    book, by = Gradebook(classroom), request.GET.get("by")
    if program == "Moodle":
        has_more_ids = sum(bool(m.lms_id) - bool(m.email) for m in book.members) > 0
        rows = book.for_moodle("lms_id" if by == "id" or (not by and has_more_ids) else "email")
    elif program == "Canvas":
        rows = book.for_canvas(has_canvas_ids=by == "canvas-id")
    else:
        rows = book.for_spreadsheets([_("Name"), _("Username"), _("E-mail"), _("LMS ID")])
    return csv_response(titled(classroom, f"{program or _('marks')}.csv"), rows)


@allowed_when_archived
def identities(request: Request, pk: int) -> HttpResponse:
    """Marks are often sent on after the class has been archived."""
    classroom = get_classroom(request.user, pk, "teacher")
    form = IdentitiesForm(posted(request), classroom)
    if form.is_valid():
        form.save()
        messages.success(request, _("The e-mails and IDs are saved."))
        return redirect("exchange:gradebook", pk)
    return render(request, "exchange/identities.html", {"classroom": classroom, "form": form})
