"""A student's own data: taking it away, and deleting it."""

from django.contrib import messages
from django.contrib.auth import logout
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from feedback.accounts.events import record
from feedback.accounts.http import Request
from feedback.accounts.models import Action
from feedback.classes.access import allowed_when_archived, get_classroom
from feedback.classes.sharing import is_wholly_taught_by
from feedback.exchange.erasing import erase, may_delete_themselves
from feedback.exchange.exports.personal import personal_files
from feedback.exchange.forms import DeleteAccountForm, DeleteStudentForm
from feedback.ui.downloads import titled, zip_download
from feedback.ui.http import posted


@require_safe
def my_data(request: Request) -> HttpResponse:
    if request.user.is_teacher:
        raise Http404
    name = titled(request.user.username, "kanacheck.zip")
    return zip_download(name, personal_files(request.user))


def delete_account(request: Request) -> HttpResponse:
    student = request.user
    if student.is_teacher:
        raise Http404
    # An account from the school's own sign-in has no password to confirm with.
    confirming = DeleteAccountForm if student.has_usable_password() else DeleteStudentForm
    form = confirming(posted(request), student) if may_delete_themselves(student) else None
    if form and form.is_valid():
        erase(student)
        logout(request)
        messages.success(request, _("Your account and all its data have been deleted."))
        return redirect("accounts:sign_in")
    return render(request, "exchange/delete_account.html", {"form": form})


@allowed_when_archived
def delete_student(request: Request, pk: int, student_pk: int) -> HttpResponse:
    classroom = get_classroom(request.user, pk, "teacher")
    student = get_object_or_404(classroom.students, pk=student_pk, is_teacher=False)
    is_allowed = is_wholly_taught_by(student, request.user)
    form = DeleteStudentForm(posted(request), student) if is_allowed else None
    if form and form.is_valid():
        erase(student)
        # Without the name, which is part of what was deleted.
        record(Action.ERASED, request.user, detail=classroom, also_tell=classroom.teachers.all())
        messages.success(request, _("%(name)s has been deleted.") % {"name": student})
        return redirect("classes:students", pk)
    context = {"classroom": classroom, "student": student, "form": form}
    return render(request, "exchange/delete_student.html", context)
