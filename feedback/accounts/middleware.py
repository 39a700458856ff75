from collections.abc import Callable
from typing import Any

from django.contrib.auth.middleware import LoginRequiredMiddleware
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import translation

from feedback.ui.http import typed_texts
from feedback.ui.middleware import View


class SignInRequired(LoginRequiredMiddleware):
    """Every view needs an account unless it is marked `login_not_required`."""

    def handle_no_permission(self, request: HttpRequest, view_func: Callable[..., Any]) -> Any:
        if "HX-Request" in request.headers:
            # Following a redirect would swap the sign-in page in over unsaved work.
            return HttpResponse(status=401)
        if texts := typed_texts(request):
            return _offer_to_send_again(request, texts)
        if request.method == "POST":
            # After signing in they would arrive by GET, which many such addresses refuse.
            return redirect("accounts:sign_in")
        return super().handle_no_permission(request, view_func)


def _offer_to_send_again(request: HttpRequest, texts: list[str]) -> HttpResponse:
    """The post has passed the CSRF check by now, so it did come from a page of ours."""
    fields = [
        (name, value)
        for name, values in request.POST.lists()
        for value in values
        if name != "csrfmiddlewaretoken" and "password" not in name
    ]
    context = {"texts": texts, "fields": fields}
    return render(request, "accounts/signed_out.html", context, status=401)


def user_language(get_response: View) -> View:
    """An account's own language wins over the browser's."""

    def middleware(request: HttpRequest) -> HttpResponse:
        if language := getattr(request.user, "language", ""):
            translation.activate(language)
            request.LANGUAGE_CODE = language
        return get_response(request)

    return middleware
