"""Limits on guessing passwords.

They never look at the address, which a whole classroom shares. Wrong passwords count against the
account; a browser that has signed in to it before has a count of its own, so that a classmate's
guesses cannot shut the owner out. A new password starts every count afresh.
"""

import secrets
from datetime import timedelta

from django.conf import settings
from django.contrib.auth import login
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.crypto import salted_hmac

from feedback.accounts.models import User, fold_name
from feedback.accounts.throttling import Limit

WRONG_PASSWORDS = Limit("wrong-passwords", most=10, period=timedelta(minutes=5))

_COOKIE = "known_browser"
_ACCOUNTS_REMEMBERED = 40


def guess_key(request: HttpRequest, username: str) -> str:
    """The key under which this request's try at this account counts."""
    username = fold_name(username)
    browser, *accounts = _read_cookie(request)
    password = User.objects.filter(username=username).values_list("password", flat=True).first()
    return f"{username} {password} {browser if _stamp(username) in accounts else 'strangers'}"


def sign_in_and_go(request: HttpRequest, user: User, url: str) -> HttpResponse:
    login(request, user)
    browser, *accounts = _read_cookie(request)
    newest_first = list(dict.fromkeys([_stamp(user.username), *accounts]))
    response = redirect(url)
    response.set_signed_cookie(
        _COOKIE,
        ".".join([browser, *newest_first[:_ACCOUNTS_REMEMBERED]]),
        max_age=timedelta(days=365),
        httponly=True,
        samesite="Lax",
        secure=settings.SESSION_COOKIE_SECURE,
    )
    return response


def _read_cookie(request: HttpRequest) -> list[str]:
    """The browser's id, then a stamp for each account that has signed in on it."""
    return (request.get_signed_cookie(_COOKIE, None) or secrets.token_hex(8)).split(".")


def _stamp(username: str) -> str:
    return salted_hmac(_COOKIE, username, algorithm="sha256").hexdigest()[:12]
