"""From a code to its class, with limits on guessing.

One browser is stopped long before its address is, so a student who types nonsense does not stop
the room. Links and QR codes carry a signature that cannot be guessed, and are never stopped.
"""

from datetime import timedelta
from io import BytesIO

import segno
from django.http import HttpRequest
from django.middleware.csrf import get_token
from django.urls import reverse
from django.utils.crypto import constant_time_compare, salted_hmac

from feedback.accounts.models import fold_name
from feedback.accounts.throttling import Limit
from feedback.classes.models import Classroom

WRONG_CODES_BY_BROWSER = Limit("wrong-codes-browser", most=15, period=timedelta(minutes=5))
WRONG_CODES_BY_ADDRESS = Limit("wrong-codes-address", most=1000, period=timedelta(minutes=5))
NEW_ACCOUNTS_BY_CLASS = Limit("new-accounts", most=1000, period=timedelta(hours=1))


def join_path(classroom: Classroom) -> str:
    code = classroom.join_code
    return reverse("classes:join", args=[code], query={"key": _signature(code)})


def qr_code(link: str) -> bytes:
    svg = BytesIO()
    segno.make_qr(link, error="m").save(svg, kind="svg", light="#fff", omitsize=True)
    return svg.getvalue()


def find_class(request: HttpRequest, typed: str) -> Classroom | None:
    """The open class with this code, however it is cased or spaced. May raise `Throttled`."""
    code = "".join(c for c in fold_name(typed).upper() if c.isascii() and c.isalnum())
    classrooms = Classroom.objects.filter(join_code=code, archived=False)
    if constant_time_compare(request.GET.get("key", ""), _signature(code)):
        return classrooms.first()
    counts = [
        (WRONG_CODES_BY_BROWSER, _browser(request)),
        (WRONG_CODES_BY_ADDRESS, request.META.get("REMOTE_ADDR")),
    ]
    for limit, key in counts:
        limit.spend(key)
    if classroom := classrooms.first():
        for limit, key in counts:
            limit.refund(key)
    return classroom


def _browser(request: HttpRequest) -> str:
    """Its CSRF secret, which every browser has without our storing a session for it."""
    get_token(request)
    return str(request.META["CSRF_COOKIE"])


def _signature(code: str) -> str:
    return salted_hmac("join link", code, algorithm="sha256").hexdigest()[:12]
