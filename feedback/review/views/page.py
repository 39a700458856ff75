"""The review page, and the fragment of it that htmx swaps."""

from django.http import HttpResponse
from django.shortcuts import render

from feedback.essays.models import Draft
from feedback.essays.segments import segments
from feedback.review.forms import ReturnForm, category_choices
from feedback.ui.http import Request


def render_review(
    request: Request, draft: Draft, problem: str = "", form: ReturnForm | None = None
) -> HttpResponse:
    draft.refresh_from_db(fields=["version", "returned_at", "comment", "mark"])
    flags = list(draft.flags.all())
    assignment = draft.essay.assignment
    context = {
        "classroom": assignment and assignment.classroom,
        "assignment": assignment,
        "draft": draft,
        "flags": flags,
        "segments": segments(draft.text, flags),
        "categories": category_choices(),
        "problem": problem,
        "form": form or ReturnForm(initial={"comment": draft.comment, "mark": draft.mark}),
    }
    template = "review/review.html#marking" if request.htmx else "review/review.html"
    return render(request, template, context, status=422 if problem else 200)
