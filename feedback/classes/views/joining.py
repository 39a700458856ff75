from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from feedback.accounts.http import Request
from feedback.accounts.models import User
from feedback.accounts.signing_in import sign_in_and_go
from feedback.classes.access import classrooms_of, get_classroom
from feedback.classes.forms.joining import CodeForm, NewStudentForm
from feedback.classes.join_codes import join_path, qr_code
from feedback.classes.models import Classroom
from feedback.classes.names import distinct_name, enrol, names_in
from feedback.ui.http import posted


@require_safe
def projector(request: Request, pk: int) -> HttpResponse:
    classroom = get_classroom(request.user, pk, "teacher")
    context = {
        "classroom": classroom,
        "link": request.build_absolute_uri(join_path(classroom)),
        "student_count": classroom.memberships.count(),
    }
    template = "classes/projector.html#count" if request.htmx else "classes/projector.html"
    return render(request, template, context)


@require_safe
def qr(request: Request, pk: int) -> HttpResponse:
    link = request.build_absolute_uri(join_path(get_classroom(request.user, pk, "teacher")))
    return HttpResponse(qr_code(link), content_type="image/svg+xml")


@login_not_required
def enter_code(request: HttpRequest) -> HttpResponse:
    form = CodeForm(posted(request), request)
    if form.is_valid():
        return redirect(join_path(form.cleaned_data["code"]))
    return render(request, "classes/enter_code.html", {"form": form})


@login_not_required
def join(request: HttpRequest, code: str) -> HttpResponse:
    code_form = CodeForm({"code": code}, request)
    if not code_form.is_valid():
        return render(request, "classes/enter_code.html", {"form": code_form}, status=404)
    classroom = code_form.cleaned_data["code"]
    if isinstance(request.user, User):
        return _join_with_account(request, request.user, classroom)
    return _join_as_newcomer(request, classroom)


def _join_with_account(request: HttpRequest, user: User, classroom: Classroom) -> HttpResponse:
    if classrooms_of(user, "either").contains(classroom):
        return redirect(classroom)
    if request.method != "POST":
        name = distinct_name(user.display_name, names_in([classroom]))
        return render(request, "classes/join.html", {"classroom": classroom, "name": name})
    enrol(user, classroom)
    return redirect(classroom)


def _join_as_newcomer(request: HttpRequest, classroom: Classroom) -> HttpResponse:
    form = NewStudentForm(request, classroom)
    if not form.is_valid():
        return render(request, "classes/join.html", {"classroom": classroom, "form": form})
    student = form.save()
    welcome = _("Welcome! Your username is “%(username)s”. Note it down for next time.")
    messages.success(request, welcome % {"username": student.username})
    return sign_in_and_go(request, student, classroom.get_absolute_url())
