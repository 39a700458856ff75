"""/health/, for a load balancer or a monitor."""

import logging
from contextlib import suppress
from datetime import timedelta
from http import HTTPStatus

from django.db import Error
from django.db.models import Count, Min
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.utils import timezone

from feedback.accounts.throttling import Limit, Throttled
from feedback.essays.models import Draft
from feedback.school import disk
from feedback.ui.middleware import View

logger = logging.getLogger(__name__)

_PROBES = Limit("health", most=1, period=timedelta(seconds=1))
"""Spending it is a real write, and no visitor can make those more frequent."""


def health_route(get_response: View) -> View:
    """Middleware and not a view: probes come by bare address and plain HTTP, which are refused."""

    def middleware(request: HttpRequest) -> HttpResponse:
        if request.path not in ("/health", "/health/"):
            return get_response(request)
        response = _report()
        response["Cache-Control"] = "no-store"
        return response

    return middleware


def _report() -> HttpResponse:
    try:
        waiting = Draft.objects.filter(checked_at=None).aggregate(
            count=Count("pk"), since=Min("submitted_at")
        )
    except Error:
        logger.exception("The database does not answer")
        return JsonResponse({"status": "no database"}, status=HTTPStatus.SERVICE_UNAVAILABLE)
    room = disk.room()
    status = "disk full" if room.is_full else "ok" if _can_write() else "cannot write"
    longest = (timezone.now() - waiting["since"]).total_seconds() if waiting["since"] else 0
    report = {
        "status": status,
        "unchecked_drafts": waiting["count"],
        "longest_wait": round(longest),
    }
    if room.is_low and not room.is_full:
        report["warning"] = "disk nearly full"
    return JsonResponse(
        report, status=HTTPStatus.OK if status == "ok" else HTTPStatus.SERVICE_UNAVAILABLE
    )


def _can_write() -> bool:
    """The database may be on another disk, over a quota, or read-only."""
    try:
        with suppress(Throttled):
            _PROBES.spend("")
    except Error:
        return False
    return True
