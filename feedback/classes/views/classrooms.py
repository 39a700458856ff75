from django.contrib import messages
from django.db import transaction
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from feedback.accounts.http import Request
from feedback.classes.access import get_assignment
from feedback.classes.forms.classrooms import ClassroomForm
from feedback.classes.models import Picture
from feedback.ui.http import posted


def new_classroom(request: Request) -> HttpResponse:
    if not request.user.is_teacher:
        raise Http404
    form = ClassroomForm(posted(request))
    if not form.is_valid():
        return render(request, "classes/new_classroom.html", {"form": form})
    with transaction.atomic():
        classroom = form.save()
        classroom.teachers.add(request.user)
    messages.success(request, _("Your class is ready. Now give it an assignment."))
    return redirect(classroom)


@require_safe
def picture(request: Request, pk: int) -> HttpResponse:
    picture = get_object_or_404(Picture, assignment=get_assignment(request.user, pk, "either"))
    return HttpResponse(bytes(picture.content), content_type=picture.content_type)
