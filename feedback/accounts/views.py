from django.conf import settings
from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.forms import AuthenticationForm
from django.contrib.auth.views import LoginView
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect, render
from django.utils.crypto import constant_time_compare
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST
from django.views.i18n import set_language

from feedback.accounts.first_teacher import needs_setup, setup_path, setup_token
from feedback.accounts.forms import ChangePasswordForm, FirstTeacherForm, RenameForm, SignInForm
from feedback.accounts.models import User
from feedback.accounts.signing_in import sign_in_and_go
from feedback.sample.loading import add_sample_class
from feedback.ui.http import Request, posted, posted_for


class _SignIn(LoginView):
    template_name = "accounts/sign_in.html"
    form_class = SignInForm
    redirect_authenticated_user = True

    def form_valid(self, form: AuthenticationForm) -> HttpResponse:
        return sign_in_and_go(self.request, form.get_user(), self.get_success_url())


@login_not_required
def sign_in(request: HttpRequest) -> HttpResponseBase:
    if needs_setup():
        # Only `kanacheck serve` prints it at the start; `runserver` and other servers do not.
        print(f"To set up the first teacher, open {setup_path()} on this site.", flush=True)
        return render(request, "accounts/not_set_up.html")
    return _SignIn.as_view()(request)


@login_not_required
def setup(request: HttpRequest, token: str) -> HttpResponse:
    if not needs_setup():
        return redirect("home")
    if not constant_time_compare(token, setup_token()):
        return render(request, "accounts/not_set_up.html", status=404)
    form = FirstTeacherForm(posted(request))
    if not form.is_valid():
        return render(request, "accounts/setup.html", {"form": form})
    with transaction.atomic():
        if not needs_setup():
            return redirect("home")
        teacher = form.save()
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
        context = {"name_form": name_form, "password_form": password_form}
        return render(request, "accounts/account.html", context)
    return redirect("accounts:account")


@login_not_required
@require_POST
def language(request: HttpRequest) -> HttpResponse:
    chosen = request.POST.get("language", "")
    if isinstance(request.user, User) and chosen in dict(settings.LANGUAGES):
        request.user.language = chosen
        request.user.save(update_fields=["language"])
    return set_language(request)
