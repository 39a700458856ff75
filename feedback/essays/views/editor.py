"""The page that assignments and practice share."""

from django.http import HttpResponse
from django.shortcuts import render

from feedback.accounts.http import Request
from feedback.classes.models import MAX_ESSAY_LENGTH, Reveal
from feedback.essays.forms import EssayForm
from feedback.essays.models import Essay
from feedback.essays.visibility import (
    checker_level,
    hides_answers,
    last_returned,
    notes_for_revising,
)


def editor_page(
    request: Request, essay: Essay, form: EssayForm | None = None, *, stale: bool = False
) -> HttpResponse:
    form = form or EssayForm(initial={"text": essay.working_text, "revision": essay.revision})
    text = form.fields["text"].to_python(form["text"].value()) or ""
    returned = last_returned(essay)
    context = {
        "essay": essay,
        "assignment": essay.assignment,
        "classroom": essay.assignment and essay.assignment.classroom,
        "form": form,
        "stale": stale,
        "longest": MAX_ESSAY_LENGTH,
        "can_check": checker_level(essay) > Reveal.NOTHING,
        "latest": essay.drafts.last(),
        "returned": returned,
        "remarks": returned.remarks.all() if returned else [],
        "hides_answers": returned and hides_answers(returned),
        "notes": notes_for_revising(essay, text) if len(text) <= MAX_ESSAY_LENGTH else [],
    }
    template = "essays/write.html" if essay.assignment else "essays/write_practice.html"
    return render(request, template, context)
