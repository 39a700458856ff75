from django.contrib import messages
from django.contrib.auth import login
from django.contrib.auth.decorators import login_not_required
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from feedback.accounts.models import User
from feedback.classes.access import classrooms_of
from feedback.classes.forms.joining import CodeForm, NewStudentForm
from feedback.classes.models import Classroom
from feedback.ui.http import posted


@login_not_required
def enter_code(request: HttpRequest) -> HttpResponse:
    form = CodeForm(posted(request))
    if form.is_valid():
        return redirect("classes:join", form.classroom.join_code)
    return render(request, "classes/enter_code.html", {"form": form})


@login_not_required
def join(request: HttpRequest, code: str) -> HttpResponse:
    code_form = CodeForm({"code": code})
    if not code_form.is_valid():
        return render(request, "classes/enter_code.html", {"form": code_form}, status=404)
    if isinstance(request.user, User):
        return _join_with_account(request, request.user, code_form.classroom)
    return _join_as_newcomer(request, code_form.classroom)


def _join_with_account(request: HttpRequest, user: User, classroom: Classroom) -> HttpResponse:
    if not classrooms_of(user, "either").contains(classroom):
        if request.method != "POST":
            return render(request, "classes/join.html", {"classroom": classroom})
        classroom.memberships.get_or_create(student=user)
    return redirect(classroom)


def _join_as_newcomer(request: HttpRequest, classroom: Classroom) -> HttpResponse:
    form = NewStudentForm(posted(request), classroom)
    if not form.is_valid():
        return render(request, "classes/join.html", {"classroom": classroom, "form": form})
    # Hashing a password is slow, so it stays outside the transaction and its write lock.
    student = User.objects.create_named(form.cleaned_data["name"], form.cleaned_data["password"])
    with transaction.atomic():
        classroom.memberships.create(student=student)
        login(request, student)
    welcome = _("Welcome! Your username is “%(username)s”. Note it down for next time.")
    messages.success(request, welcome % {"username": student.username})
    return redirect(classroom)
