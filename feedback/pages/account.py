"""Setting up the first teacher, with the sample class, and a person's own account page."""

from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.contrib.auth.decorators import login_not_required
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.crypto import constant_time_compare
from django.utils.translation import gettext as _

from feedback.accounts.events import notices_of
from feedback.accounts.first_teacher import needs_setup, setup_token
from feedback.accounts.forms import ChangePasswordForm, FirstTeacherForm
from feedback.accounts.http import Request
from feedback.accounts.signing_in import sign_in_and_go
from feedback.classes.forms.names import RenameForm
from feedback.sample.loading import add_sample_class
from feedback.ui.http import posted, posted_for


@login_not_required
def setup(request: HttpRequest, token: str) -> HttpResponse:
    if not needs_setup():
        return redirect("home")
    if not constant_time_compare(token, setup_token()):
        return render(request, "accounts/not_set_up.html", status=404)
    form = FirstTeacherForm(posted(request))
    if not form.is_valid():
        return render(request, "pages/setup.html", {"form": form})
    with transaction.atomic():
        if not needs_setup():
            return redirect("home")
        teacher = form.save(is_administrator=True)
    if form.cleaned_data["sample"]:
        add_sample_class(teacher)
    messages.success(request, _("kanacheck is ready."))
    return sign_in_and_go(request, teacher, "home")


def account(request: Request) -> HttpResponse:
    name_form = RenameForm(posted_for(request, "rename"), request.user)
    password_form = ChangePasswordForm(posted_for(request, "password"), request.user)
    if name_form.is_valid():
        name_form.save()
        messages.success(request, _("Your name is saved."))
    elif password_form.is_valid():
        password_form.save()
        update_session_auth_hash(request, request.user)
        messages.success(request, _("Your password is changed. Other devices are signed out."))
    else:
        context = {
            "name_form": name_form,
            "password_form": password_form,
            "events": notices_of(request.user)[:50],
        }
        return render(request, "pages/account.html", context)
    return redirect("accounts:account")
