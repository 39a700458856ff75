"""A launch: the platform asks, sends its signed message, and the browser comes in."""

import logging
import re
from collections.abc import Callable
from datetime import timedelta
from functools import wraps
from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.crypto import constant_time_compare
from django.utils.translation import gettext as _
from django.views.decorators.clickjacking import xframe_options_exempt
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_POST, require_safe

from feedback.accounts.http import Request
from feedback.accounts.models import look_of
from feedback.accounts.throttling import Limit, Throttled
from feedback.classes.access import teaches
from feedback.classes.names import enrol
from feedback.essays.models import Draft
from feedback.school.arrivals import Arrival
from feedback.school.lti import protocol
from feedback.school.lti.claims import Claims
from feedback.school.models import Link, Platform, new_key
from feedback.school.views.signing_in import arrive, refuse

logger = logging.getLogger(__name__)

LAUNCHES = Limit("lti-launches", most=5000, period=timedelta(minutes=5))
"""For each address, which a whole school may share."""
LEAVING_POLICY = "default-src 'self'; object-src 'none'; base-uri 'none'"
"""For a page whose form leads to the platform, or that the platform shows in a frame."""
_PARAMETERS = (
    "iss",
    "client_id",
    "login_hint",
    "lti_message_hint",
    "target_link_uri",
    "lti_deployment_id",
)


def _for_platforms(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    """Such a page may be framed, so it shows nothing private and acts in nobody's name."""

    @login_not_required
    @csrf_exempt
    @xframe_options_exempt
    @wraps(view)
    def open_view(request: HttpRequest, **kwargs: Any) -> HttpResponse:
        response = view(request, **kwargs)
        response["Content-Security-Policy"] = LEAVING_POLICY
        response["Cross-Origin-Resource-Policy"] = "cross-origin"
        return response

    return open_view


@_for_platforms
def login(request: HttpRequest) -> HttpResponse:
    sent = request.POST if request.method == "POST" else request.GET
    given = {name: sent[name] for name in _PARAMETERS if sent.get(name, "\0").isprintable()}
    platforms = Platform.objects.filter(issuer=given.get("iss", ""))
    if "client_id" in given:
        platforms = platforms.filter(client_id=given["client_id"])
    if len(platforms) != 1 or not given.get("login_hint"):
        return _refuse(
            request, _("This site is not set up for that platform. Tell its administrator.")
        )
    if request.headers.get("Sec-Fetch-Dest") in ("iframe", "frame"):
        return render(request, "school/framed.html", {"given": given, "frame_key": new_key()})
    try:
        LAUNCHES.spend(request.META.get("REMOTE_ADDR"))
    except Throttled as refusal:
        return _refuse(request, refusal.message, status=429)
    frame_key = re.sub(r"[^\w-]", "", str(sent.get("frame_key", "")))[:64]
    back = request.build_absolute_uri(reverse("school:launch"))
    launch, address = protocol.begin(request, platforms[0], back, frame_key)
    response = redirect(address)
    response.set_cookie(
        "launch",
        launch.browser_key,
        max_age=protocol.LIFETIME,
        path=reverse("school:enter", args=[launch.pk]),
        httponly=True,
        samesite="Lax",
        secure=request.is_secure(),
    )
    return response


@_for_platforms
@require_POST
def launch(request: HttpRequest) -> HttpResponse:
    try:
        verified = protocol.verified(request)
    except protocol.LaunchRefused as cause:
        logger.warning("A launch from a learning platform was refused: %r", str(cause))
        return _refuse(request, _expired())
    return redirect("school:enter", verified.pk)


@login_not_required
@require_safe
def enter(request: HttpRequest, pk: int) -> HttpResponse:
    """Only in the browser that began it, and only once."""
    waiting = protocol.current_launches().filter(pk=pk, is_entered=False, claims__isnull=False)
    found = waiting.first()
    is_ours = found and constant_time_compare(found.browser_key, request.COOKIES.get("launch", ""))
    if not (found and is_ours and waiting.update(is_entered=True)):
        return refuse(request, _expired())
    claims = Claims(found)
    link = None if claims.is_choosing else claims.link()
    if not (claims.teaches or (claims.learns and not claims.is_choosing)):
        return refuse(request, _("Only the course's teachers and students can open this."))
    if not (link or claims.is_choosing):
        return refuse(
            request,
            _("This link leads nowhere in this course. A teacher must choose its content again."),
            status=404,
        )
    onward = reverse("school:choose" if claims.is_choosing else "school:open", args=[pk])
    arrival = _arrival(claims, onward)
    may_have_account = request.user.is_authenticated or not link or _has_namesake(link, arrival)
    return arrive(request, arrival, is_surely_new=not (claims.teaches or may_have_account))


def get_claims(request: Request, pk: int) -> Claims:
    """Of a launch that this very person came in by."""
    found = protocol.current_launches().filter(pk=pk, is_entered=True).first()
    if not found or _arrival(claims := Claims(found), "").account() != request.user:
        raise Http404
    return claims


@require_safe
def open_link(request: Request, pk: int) -> HttpResponse:
    claims = get_claims(request, pk)
    if not (link := claims.link()):
        raise Http404
    Link.objects.filter(pk=link.pk).update(
        is_stale=True, gradebook=claims.gradebook or link.gradebook
    )
    if teaches(request.user, link.classroom):
        return redirect(link)
    if claims.teaches:
        message = _("You do not teach this class here. Ask %(name)s to add you as a co-teacher.")
        return refuse(request, message % {"name": link.classroom.owner})
    if not link.classroom.students.contains(request.user):
        if link.classroom.archived:
            return refuse(request, _("This class has ended."))
        enrol(request.user, link.classroom)
    return redirect(_for_student(link, request))


@_for_platforms
def answer(request: HttpRequest, key: str) -> HttpResponse:
    """The platform takes the teacher's choice only from its own frame, which asks here."""
    found = protocol.current_launches().filter(frame_key=key).last()
    if found and found.claims and not Claims(found).is_choosing:
        return JsonResponse({"isOver": True})
    return JsonResponse(found.answer if found and found.answer else {})


@_for_platforms
def keys(request: HttpRequest) -> HttpResponse:
    return JsonResponse({"keys": protocol.public_keys()})


def _arrival(claims: Claims, onward: str) -> Arrival:
    return Arrival.of(
        claims.all, onward, platform=claims.launch.platform_id, is_teacher=claims.teaches
    )


def _has_namesake(link: Link, arrival: Arrival) -> bool:
    """A class that began with passwords should not get its students twice."""
    unconnected = link.classroom.students.exclude(identities__platform=link.platform_id)
    return look_of(arrival.name) in map(look_of, unconnected.values_list("display_name", flat=True))


def _for_student(link: Link, request: Request) -> str:
    if link.drill:
        is_open = link.drill.published_at
        return (
            link.get_absolute_url() if is_open else reverse("drills:list", args=[link.classroom_id])
        )
    latest = Draft.objects.filter(
        essay__student=request.user, essay__assignment=link.assignment_id
    ).last()
    if latest:
        return reverse("essays:draft", args=[latest.pk])
    return reverse("essays:write", args=[link.assignment_id])


def _expired() -> str:
    return _("This link has expired, or could not be verified. Open it again from your course.")


def _refuse(request: HttpRequest, problem: str, status: int = 403) -> HttpResponse:
    return render(request, "school/framed.html", {"problem": problem}, status=status)
