from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from feedback.classes.models import Reveal
from feedback.essays.access import get_draft
from feedback.essays.checking import check_draft
from feedback.essays.segments import segments
from feedback.essays.visibility import reveal_level, visible_flags
from feedback.ui.http import Request


@require_safe
def draft(request: Request, pk: int) -> HttpResponse:
    draft = get_draft(request.user, pk, "student")
    check_draft(draft)
    assignment = draft.essay.assignment
    flags = visible_flags(draft)
    level = reveal_level(draft)
    context = {
        "classroom": assignment and assignment.classroom,
        "assignment": assignment,
        "draft": draft,
        "drafts": draft.essay.drafts.only("essay", "number"),
        "flags": flags,
        "segments": segments(draft.text, flags),
        "show_flags": level >= Reveal.UNDERLINES,
        "show_hints": level >= Reveal.HINTS,
        "show_fixes": level >= Reveal.FIXES,
    }
    return render(request, "essays/draft.html", context)
