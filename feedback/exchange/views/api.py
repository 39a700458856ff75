"""The routes of LanguageTool's API. Errors are plain text, as LanguageTool's are."""

import logging
import traceback
from collections.abc import Callable
from datetime import timedelta
from functools import wraps
from http import HTTPStatus
from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.core.exceptions import BadRequest as UnreadableBody
from django.core.exceptions import RequestDataTooBig, SuspiciousOperation
from django.http import HttpRequest, HttpResponse, JsonResponse, QueryDict
from django.utils.log import log_response
from django.views.decorators.csrf import csrf_exempt

from feedback.accounts.throttling import Limit, Throttled
from feedback.classes.access import aids_closed_until
from feedback.classes.models import MAX_ESSAY_LENGTH
from feedback.exchange.api.matches import LANGUAGES, answer, configuration, software
from feedback.exchange.api.parameters import TooLong, read_query
from feedback.exchange.api.texts import BadRequest
from feedback.exchange.api.tokens import use_token

logger = logging.getLogger(__name__)

REQUESTS = Limit("api-requests", most=120, period=timedelta(minutes=1))
CHARACTERS = Limit("api-characters", most=200_000, period=timedelta(minutes=1))

# Any page may call: a token lets it in, and cookies count for nothing.
_CORS = {
    "Access-Control-Allow-Origin": "*",
    "Access-Control-Allow-Methods": "GET, POST, OPTIONS",
    "Access-Control-Allow-Headers": "Authorization, *",
    "Access-Control-Allow-Private-Network": "true",
    "Access-Control-Expose-Headers": "Retry-After",
    "Access-Control-Max-Age": "86400",
}


def _for_any_client(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    @login_not_required
    @csrf_exempt
    @wraps(view)
    def open_view(request: HttpRequest, **kwargs: Any) -> HttpResponse:
        if request.method == "OPTIONS":
            response = HttpResponse(status=HTTPStatus.NO_CONTENT)
        elif request.method in ("GET", "HEAD", "POST"):
            response = view(request, **kwargs)
        else:
            response = _refusal(HTTPStatus.METHOD_NOT_ALLOWED, "Use GET or POST.")
            response["Allow"] = "GET, POST, OPTIONS"
        for name, value in _CORS.items():
            response[name] = value
        return response

    return open_view


@_for_any_client
def languages(request: HttpRequest, token: str = "") -> HttpResponse:
    """Open to all, since clients ask for it before they send a token."""
    return JsonResponse(LANGUAGES, safe=False)


@_for_any_client
def by_name(request: HttpRequest, name: str, token: str = "") -> HttpResponse:
    """Only checking needs a token."""
    if name in ("check", "languages"):
        return (check if name == "check" else languages)(request, token=token or "")
    if name == "maxtextlength":
        return HttpResponse(str(MAX_ESSAY_LENGTH), "text/plain; charset=utf-8")
    if name in ("info", "configinfo"):
        return JsonResponse({"software": software()} if name == "info" else configuration())
    return _refusal(HTTPStatus.NOT_FOUND, "This server does not have that part of the API.")


@_for_any_client
def check(request: HttpRequest, token: str = "") -> HttpResponse:
    try:
        return _check(request, token)
    except TooLong as error:
        return _refusal(HTTPStatus.REQUEST_ENTITY_TOO_LARGE, str(error))
    except RequestDataTooBig:
        return _refusal(HTTPStatus.REQUEST_ENTITY_TOO_LARGE, "The request is too large.")
    except BadRequest as error:
        return _refusal(HTTPStatus.BAD_REQUEST, str(error))
    except (UnreadableBody, SuspiciousOperation):
        return _refusal(HTTPStatus.BAD_REQUEST, "Send the parameters as a form, in UTF-8.")
    except Throttled as refusal:
        wait = refusal.retry_after
        response = _refusal(HTTPStatus.TOO_MANY_REQUESTS, f"Too many checks. Wait {wait} seconds.")
        response["Retry-After"] = wait
        return response
    except Exception as error:
        # Django's own report would log the message, which may quote the text, and the address,
        # which may hold the token.
        response = _refusal(HTTPStatus.INTERNAL_SERVER_ERROR, "The checker failed.")
        cause = f"{type(error).__name__}\n{''.join(traceback.format_tb(error.__traceback__))}"
        log_response("An API check failed: %s", cause, response=response, logger=logger)
        return response


def _check(request: HttpRequest, token_in_path: str) -> HttpResponse:
    given = {
        name: str(value) for data in (request.GET, _form(request)) for name, value in data.items()
    }
    token = use_token(token_in_path or _bearer(request) or given.get("apiKey", ""))
    if not token:
        response = _refusal(
            HTTPStatus.UNAUTHORIZED,
            "Send a token that is in force, as 'apiKey'. Make one on your account page.",
        )
        response["WWW-Authenticate"] = "Bearer"
        return response
    if until := aids_closed_until(token.owner):
        closed = f"Your teacher has closed the checker until {until:%Y-%m-%d %H:%M %Z}."
        return _refusal(HTTPStatus.FORBIDDEN, closed)
    # By account, so that more tokens do not mean more checks.
    REQUESTS.spend(token.owner_id)
    query = read_query(given)
    CHARACTERS.spend(token.owner_id, len(query.sent.text))
    return JsonResponse(answer(query), json_dumps_params={"ensure_ascii": False})


def _form(request: HttpRequest) -> QueryDict:
    """LTeX sends a form, and labels it as JSON."""
    if request.content_type in ("application/x-www-form-urlencoded", "multipart/form-data"):
        return request.POST
    if request.body.lstrip().startswith((b"{", b"[")):
        raise BadRequest("Send the parameters as a form, not as JSON.")
    return QueryDict(request.body)


def _bearer(request: HttpRequest) -> str:
    scheme, _space, token = request.headers.get("Authorization", "").partition(" ")
    return token if scheme.lower() == "bearer" else ""


def _refusal(status: HTTPStatus, message: str) -> HttpResponse:
    return HttpResponse(f"Error: {message}\n", "text/plain; charset=utf-8", status=status)
