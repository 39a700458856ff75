from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from feedback.classes.access import get_assignment
from feedback.essays.forms import EssayForm
from feedback.essays.models import Essay
from feedback.essays.submitting import submit
from feedback.ui.http import Request, posted


def write(request: Request, pk: int) -> HttpResponse:
    assignment = get_assignment(request.user, pk, "student")
    essay = assignment.essays.filter(student=request.user).first() or Essay()
    initial = {"text": essay.working_text, "keep_out_of_drills": essay.keep_out_of_drills}
    form = EssayForm(posted(request), initial=initial)
    if form.is_bound and assignment.classroom.archived:
        form.add_error(None, _("This class is archived, so it takes no more essays."))
    if not form.is_valid():
        context = {"classroom": assignment.classroom, "assignment": assignment, "form": form}
        return render(request, "essays/write.html", context)
    given = form.cleaned_data
    essay, _created = assignment.essays.update_or_create(
        student=request.user, defaults={"keep_out_of_drills": given["keep_out_of_drills"]}
    )
    draft = submit(essay, given["text"], given["key"])
    messages.success(request, _("Your essay is submitted."))
    return redirect("essays:draft", draft.pk)
