"""Setting up the school's sign-in and its learning platforms."""

from typing import Any

from django.contrib import messages
from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from feedback.accounts.events import record
from feedback.accounts.http import Request
from feedback.accounts.models import Action
from feedback.school.access import require_administrator
from feedback.school.forms import PlatformForm, ProviderForm
from feedback.school.lti.protocol import make_tool_key
from feedback.school.models import Platform, Provider
from feedback.ui.http import posted

_KINDS: dict[str, tuple[Any, Any]] = {
    "platform": (Platform, PlatformForm),
    "provider": (Provider, ProviderForm),
}


@require_safe
def connections(request: Request) -> HttpResponse:
    require_administrator(request.user)
    context = {"platforms": Platform.objects.all(), "providers": Provider.objects.all()}
    return render(request, "school/connections.html", context)


def edit(request: Request, kind: str, pk: int | None = None) -> HttpResponse:
    require_administrator(request.user)
    model, form_class = _KINDS[kind]
    form = form_class(
        posted(request), instance=None if pk is None else get_object_or_404(model, pk=pk)
    )
    if form.is_valid():
        make_tool_key()
        with transaction.atomic():
            record(Action.CONNECTED, request.user, detail=form.save())
        messages.success(request, _("The connection is saved."))
        return redirect("school:connections")
    ours = {
        name: request.build_absolute_uri(reverse(f"school:{name}"))
        for name in ("login", "launch", "keys", "signed_in")
    }
    return render(request, f"school/{kind}.html", {"form": form, "ours": ours})


def remove(request: Request, kind: str, pk: int) -> HttpResponse:
    require_administrator(request.user)
    connection = get_object_or_404(_KINDS[kind][0], pk=pk)
    if request.method != "POST":
        return render(request, "school/disconnect.html", {"connection": connection})
    with transaction.atomic():
        record(Action.DISCONNECTED, request.user, detail=connection)
        connection.delete()
    return redirect("school:connections")
