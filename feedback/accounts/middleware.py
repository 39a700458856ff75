from collections.abc import Callable
from typing import Any

from django.contrib.auth.middleware import LoginRequiredMiddleware
from django.http import HttpRequest, HttpResponse
from django.utils import translation

from feedback.ui.middleware import View


class SignInRequired(LoginRequiredMiddleware):
    """Every view needs an account unless it is marked `login_not_required`."""

    def handle_no_permission(self, request: HttpRequest, view_func: Callable[..., Any]) -> Any:
        if "HX-Request" in request.headers:
            # Following a redirect would swap the sign-in page in over unsaved work.
            return HttpResponse(status=401)
        return super().handle_no_permission(request, view_func)


def user_language(get_response: View) -> View:
    """An account's own language wins over the browser's."""

    def middleware(request: HttpRequest) -> HttpResponse:
        if language := getattr(request.user, "language", ""):
            translation.activate(language)
            request.LANGUAGE_CODE = language
        return get_response(request)

    return middleware
