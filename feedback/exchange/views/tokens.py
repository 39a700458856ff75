"""An account's API tokens."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from feedback.accounts.http import Request
from feedback.exchange.api.tokens import new_token
from feedback.exchange.forms import TokenForm
from feedback.ui.http import posted


def tokens(request: Request) -> HttpResponse:
    form = TokenForm(posted(request), request.user)
    context: dict[str, object] = {"form": form, "tokens": request.user.api_tokens.all()}
    if form.is_valid():
        # Shown in this reply and not after a redirect, which would have to store it.
        token = new_token(request.user, form.cleaned_data["name"])
        context |= {
            "token": token,
            "server": _server(request, reverse("exchange:check")),
            "server_with_token": _server(request, reverse("exchange:check", args=[token])),
        }
    return render(request, "exchange/tokens.html", context)


@require_POST
def revoke(request: Request, pk: int) -> HttpResponse:
    token = get_object_or_404(request.user.api_tokens, pk=pk)
    token.delete()
    messages.success(request, _("“%(name)s” is revoked.") % {"name": token})
    return redirect("exchange:tokens")


def _server(request: Request, check_path: str) -> str:
    return request.build_absolute_uri(check_path.removesuffix("v2/check"))
