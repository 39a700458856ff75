from collections.abc import Callable
from typing import Any

from django.http import HttpRequest
from django.shortcuts import redirect
from django.urls import reverse

from feedback.accounts.middleware import SignInRequired
from feedback.accounts.models import User
from feedback.accounts.views import own_password
from feedback.classes.sharing import needs_own_password


class OwnPasswordRequired(SignInRequired):
    """Until then, the account counts as signed out, so a page that is open keeps its text."""

    def process_view(self, request: HttpRequest, view_func: Callable[..., Any], *_more: Any) -> Any:
        user = request.user
        if not getattr(view_func, "login_required", True) or view_func is own_password:
            return None
        if not isinstance(user, User) or not needs_own_password(user):
            return None
        if request.method == "POST" or "HX-Request" in request.headers:
            return self.handle_no_permission(request, view_func)
        return redirect(reverse("accounts:own_password", query={"next": request.get_full_path()}))
