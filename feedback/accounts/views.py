from django.conf import settings
from django.contrib.auth import update_session_auth_hash
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.forms import AuthenticationForm
from django.contrib.auth.views import LoginView
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST
from django.views.i18n import set_language

from feedback.accounts.first_teacher import needs_setup, setup_path
from feedback.accounts.forms import OwnPasswordForm, SignInForm
from feedback.accounts.http import Request
from feedback.accounts.models import User
from feedback.accounts.signing_in import sign_in_and_go
from feedback.ui.http import local_path, posted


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
@require_POST
def language(request: HttpRequest) -> HttpResponse:
    chosen = request.POST.get("language", "")
    if isinstance(request.user, User) and chosen in dict(settings.LANGUAGES):
        request.user.language = chosen
        request.user.save(update_fields=["language"])
    return set_language(request)


def own_password(request: Request) -> HttpResponse:
    if not request.user.password_known_to.exists():
        return redirect("home")
    form = OwnPasswordForm(posted(request), request.user)
    if not form.is_valid():
        return render(request, "accounts/own_password.html", {"form": form})
    form.save()
    update_session_auth_hash(request, request.user)
    return redirect(local_path(request.GET.get("next", "")))
