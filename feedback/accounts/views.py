from django.conf import settings
from django.contrib import messages
from django.contrib.auth import login
from django.contrib.auth.decorators import login_not_required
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
from feedback.accounts.forms import FirstTeacherForm, SignInForm
from feedback.accounts.models import User
from feedback.sample.loading import add_sample_class
from feedback.ui.http import posted

_sign_in = LoginView.as_view(
    template_name="accounts/sign_in.html", form_class=SignInForm, redirect_authenticated_user=True
)


@login_not_required
def sign_in(request: HttpRequest) -> HttpResponseBase:
    if needs_setup():
        # Only `kanacheck serve` prints it at the start; `runserver` and other servers do not.
        print(f"To set up the first teacher, open {setup_path()} on this site.", flush=True)
        return render(request, "accounts/not_set_up.html")
    return _sign_in(request)


@login_not_required
def setup(request: HttpRequest, token: str) -> HttpResponse:
    if not needs_setup():
        return redirect("home")
    if not constant_time_compare(token, setup_token()):
        return render(request, "accounts/not_set_up.html", status=404)
    form = FirstTeacherForm(posted(request))
    if not form.is_valid():
        return render(request, "accounts/setup.html", {"form": form})
    given = form.cleaned_data
    with transaction.atomic():
        if not needs_setup():
            return redirect("home")
        teacher = User.objects.create_user(
            given["username"], given["password"], display_name=given["name"], is_teacher=True
        )
    login(request, teacher)
    if given["sample"]:
        add_sample_class(teacher)
    messages.success(request, _("kanacheck is ready."))
    return redirect("home")


@login_not_required
@require_POST
def language(request: HttpRequest) -> HttpResponse:
    chosen = request.POST.get("language", "")
    if isinstance(request.user, User) and chosen in dict(settings.LANGUAGES):
        request.user.language = chosen
        request.user.save(update_fields=["language"])
    return set_language(request)
