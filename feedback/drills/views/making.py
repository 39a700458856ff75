import random

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from feedback.classes.access import get_assignment, get_classroom
from feedback.drills.access import get_drill
from feedback.drills.generating import generate_drill
from feedback.ui.http import Request


@require_POST
def make(request: Request, pk: int) -> HttpResponse:
    assignments = get_classroom(request.user, pk, "teacher").assignments.all()
    if (chosen := request.POST.get("assignment", "")).isdecimal():
        assignments = assignments.filter(pk=chosen)
    assignment = assignments.first()
    return generate(request, assignment.pk) if assignment else redirect("drills:list", pk)


@require_POST
def generate(request: Request, pk: int) -> HttpResponse:
    assignment = get_assignment(request.user, pk, "teacher")
    if drill := generate_drill(assignment, random.Random()):
        return redirect(drill)
    messages.warning(
        request,
        _(
            "There is too little for a drill yet. It needs an accepted error in a te-form or past "
            "form, and two right uses of the same ending, in returned essays."
        ),
    )
    return redirect("review:queue", assignment.pk)


@require_POST
def publish(request: Request, pk: int) -> HttpResponse:
    drill = get_drill(request.user, pk, "teacher")
    drill.published_at = drill.published_at or timezone.now()
    drill.save(update_fields=["published_at"])
    messages.success(request, _("The class can now take this drill."))
    return redirect(drill)
