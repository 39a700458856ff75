"""The way to the school's sign-in and back, and a first arrival from it or from a platform."""

from django.contrib import messages
from django.contrib.auth import logout
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from feedback.accounts.models import User
from feedback.accounts.signing_in import sign_in_and_go
from feedback.classes.sharing import needs_own_password
from feedback.school import openid
from feedback.school.arrivals import Arrival
from feedback.school.models import Provider
from feedback.ui.http import local_path


@login_not_required
@require_safe
def sign_in(request: HttpRequest, pk: int) -> HttpResponse:
    provider = get_object_or_404(Provider, pk=pk)
    try:
        response = openid.send_to(provider, request)
    except openid.SignInError as error:
        return refuse(request, str(error), status=502)
    request.session["signing_in"] = pk, local_path(request.GET.get("next", ""))
    return response


@login_not_required
@require_safe
def signed_in(request: HttpRequest) -> HttpResponse:
    pk, onward = request.session.pop("signing_in", (0, ""))
    provider = Provider.objects.filter(pk=pk).first()
    if not provider:
        return refuse(request, _("This sign-in has expired. Start again."))
    try:
        return arrive(request, openid.arrival_from(provider, request, onward))
    except openid.SignInError as error:
        return refuse(request, str(error))


def arrive(request: HttpRequest, arrival: Arrival, is_surely_new: bool = False) -> HttpResponse:
    user = arrival.account() or (arrival.new_student() if is_surely_new else None)
    if not user:
        arrival.wait_in(request)
        return redirect("school:connect")
    if not user.is_active:
        return refuse(request, _("This account is closed. Ask the site's administrator."))
    Arrival.forget(request)
    return sign_in_and_go(request, user, arrival.onward)


@login_not_required
def connect(request: HttpRequest) -> HttpResponse:
    """The browser may be signed in as whoever used it last, so nothing is joined unasked."""
    arrival = Arrival.waiting_in(request)
    if not arrival:
        return redirect("home")
    user = request.user if isinstance(request.user, User) else None
    if user and needs_own_password(user):
        return redirect(reverse("accounts:own_password", query={"next": request.path}))
    fits = user is not None and (user.is_teacher or not arrival.is_teacher)
    action = request.POST.get("action")
    if action == "connect" and user and fits:
        arrival.connect(user)
        messages.success(
            request, _("Next time, %(name)s will sign you in.") % {"name": arrival.source}
        )
        return arrive(request, arrival)
    if action == "new" and not arrival.is_teacher:
        return arrive(request, arrival, is_surely_new=True)
    if action == "sign-in":
        logout(request)
        arrival.wait_in(request)
        return redirect(reverse("accounts:sign_in", query={"next": request.path}))
    return render(request, "school/connect.html", {"arrival": arrival, "fits": fits})


def refuse(request: HttpRequest, problem: str, status: int = 403) -> HttpResponse:
    return render(request, "school/refused.html", {"problem": problem}, status=status)
