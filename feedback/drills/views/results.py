"""Accepting a typed answer that the question did not list."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.http import require_POST

from feedback.accounts.http import Request
from feedback.drills.access import get_drill
from feedback.drills.attempts import set_fixes
from feedback.drills.forms.answering import MAX_TYPED
from feedback.drills.marking import plain
from feedback.drills.models import Kind

_MOST_FIXES = 30


@require_POST
def accept(request: Request, pk: int, question_pk: int) -> HttpResponse:
    """`answer` is added to the question's fixes, or `withdraw` is taken from them."""
    drill = get_drill(request.user, pk, "teacher")
    question = get_object_or_404(drill.questions, pk=question_pk, kind=Kind.REPAIR)
    line, answer = question.lines[0], plain(request.POST.get("answer", ""))[:MAX_TYPED]
    if answer in (plain(line.marked), plain(str(line))):
        messages.warning(request, _("That is the error itself, so it cannot be accepted."))
    elif answer and len(line.fixes) >= _MOST_FIXES:
        messages.warning(request, _("Give at most %(most)s.") % {"most": _MOST_FIXES})
    else:
        changed = set_fixes(question, add=answer, remove=request.POST.get("withdraw", ""))
        said = ngettext(
            "Everyone is marked again. %(n)s mark changed.",
            "Everyone is marked again. %(n)s marks changed.",
            changed,
        )
        messages.success(request, said % {"n": changed})
    return redirect(f"{drill.get_absolute_url()}#question-{question.pk}")
