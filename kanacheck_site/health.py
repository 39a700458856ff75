"""/health/, for a load balancer or a monitor."""

import logging
from http import HTTPStatus

from django.db import Error
from django.db.models import Count, Min
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.utils import timezone

from feedback.essays.models import Draft
from feedback.ui.middleware import View

logger = logging.getLogger(__name__)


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
    longest = (timezone.now() - waiting["since"]).total_seconds() if waiting["since"] else 0
    return JsonResponse(
        {"status": "ok", "unchecked_drafts": waiting["count"], "longest_wait": round(longest)}
    )
