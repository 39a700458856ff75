"""A class's details, code and teachers, and archiving it."""

from copy import copy

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from feedback.accounts.http import Request
from feedback.classes import staffing
from feedback.classes.access import allowed_when_archived, get_classroom, get_own_classroom
from feedback.classes.forms.classrooms import ClassroomForm, ClosingForm
from feedback.classes.forms.teachers import CoTeacherForm
from feedback.classes.models import Classroom, new_join_code
from feedback.ui.http import posted_for


def settings(request: Request, pk: int) -> HttpResponse:
    classroom = get_classroom(request.user, pk, "teacher")
    # A copy, because a form writes on its instance even what it then refuses.
    details = ClassroomForm(posted_for(request, "details"), instance=copy(classroom))
    co_teacher = CoTeacherForm(posted_for(request, "add-teacher"))
    if co_teacher.is_bound and classroom.owner != request.user:
        raise Http404
    closing = ClosingForm(posted_for(request, "close"), classroom)
    if details.is_valid():
        details.instance.save(update_fields=details.fields)
        messages.success(request, _("The class is saved."))
    elif co_teacher.is_valid():
        teacher = co_teacher.cleaned_data["teacher"]
        staffing.add(classroom, teacher, request.user)
        messages.success(request, _("%(name)s now teaches this class.") % {"name": teacher})
    elif closing.is_valid():
        Classroom.objects.filter(pk=pk).update(aids_closed_until=closing.cleaned_data["until"])
        is_closed = closing.cleaned_data["until"]
        messages.success(
            request,
            _("Free writing and the API are closed.")
            if is_closed
            else _("Free writing and the API are open."),
        )
    else:
        context = {
            "closing": closing,
            "is_owner": classroom.owner == request.user,
            "classroom": classroom,
            "details": details,
            "co_teacher": co_teacher,
            "teachers": classroom.teachers.order_by("username"),
        }
        return render(request, "classes/settings.html", context)
    return redirect("classes:settings", pk)


@require_POST
def change_code(request: Request, pk: int) -> HttpResponse:
    classroom = get_classroom(request.user, pk, "teacher")
    classroom.join_code = new_join_code()
    classroom.save(update_fields=["join_code"])
    done = _("The code is now %(code)s. The old code, link and QR code no longer work.")
    messages.success(request, done % {"code": classroom.join_code})
    return redirect("classes:settings", pk)


@allowed_when_archived
def remove_teacher(request: Request, pk: int, teacher_pk: int) -> HttpResponse:
    classroom = get_classroom(request.user, pk, "teacher")
    teacher = get_object_or_404(classroom.teachers, pk=teacher_pk)
    if request.user not in (classroom.owner, teacher):
        raise Http404
    if request.method != "POST":
        context = {"classroom": classroom, "teacher": teacher}
        return render(request, "classes/remove_teacher.html", context)
    ended = staffing.remove(classroom, teacher, request.user)
    if ended is None:
        messages.error(request, _("A class needs a teacher who owns it. Hand it over first."))
        return redirect("classes:settings", pk)
    if ended:
        messages.warning(request, staffing.about_ended_passwords(ended))
    messages.success(request, _("%(name)s no longer teaches this class.") % {"name": teacher})
    return redirect("home") if teacher == request.user else redirect("classes:settings", pk)


@allowed_when_archived
def hand_over(request: Request, pk: int, teacher_pk: int) -> HttpResponse:
    classroom = get_own_classroom(request.user, pk)
    teacher = get_object_or_404(classroom.teachers, pk=teacher_pk, is_active=True)
    if request.method != "POST":
        return render(
            request, "classes/hand_over.html", {"classroom": classroom, "teacher": teacher}
        )
    staffing.hand_over(classroom, teacher, request.user)
    messages.success(request, _("%(name)s now owns this class.") % {"name": teacher})
    return redirect("classes:settings", pk)


@require_POST
@allowed_when_archived
def archive(request: Request, pk: int, archived: bool) -> HttpResponse:
    classroom = get_classroom(request.user, pk, "teacher")
    classroom.archived = archived
    classroom.save(update_fields=["archived"])
    if not archived:
        messages.success(request, _("The class is open again."))
    return redirect("classes:settings", pk)
