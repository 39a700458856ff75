"""Signing in with the school's own accounts, by OpenID Connect."""

from typing import Any

import requests
from authlib.common.errors import AuthlibBaseError
from authlib.integrations.django_client import OAuth
from django.http import HttpRequest, HttpResponse
from django.urls import reverse
from django.utils.translation import gettext as _
from joserfc.errors import JoseError

from feedback.school.arrivals import Arrival
from feedback.school.models import Provider

_DISCOVERY = "/.well-known/openid-configuration"
_GOOGLE = "https://accounts.google.com"
_SECONDS = 10
_FAULTS = (
    AuthlibBaseError,
    JoseError,
    requests.RequestException,
    KeyError,
    RuntimeError,
    ValueError,
)


class SignInError(Exception):
    """The message is for the person who tried."""


def check_issuer(address: str) -> str:
    """The issuer as its provider spells it."""
    base = address.removesuffix(_DISCOVERY).rstrip("/")
    try:
        issuer = str(requests.get(base + _DISCOVERY, timeout=_SECONDS).json()["issuer"])
    except (*_FAULTS, TypeError) as error:
        raise SignInError(_("No sign-in service answers at this address.")) from error
    if issuer.rstrip("/") != base:
        # As Microsoft's "common" does, which would let in every other organisation too.
        message = _("This service calls itself %(issuer)s. Give your own school's issuer.")
        raise SignInError(message % {"issuer": issuer[:200]})
    return issuer


def send_to(provider: Provider, request: HttpRequest) -> HttpResponse:
    back = request.build_absolute_uri(reverse("school:signed_in"))
    try:
        # On a shared computer, the provider may still have the last student signed in.
        return _client(provider).authorize_redirect(request, back, prompt="select_account")
    except _FAULTS as error:
        raise SignInError(
            _("%(name)s does not answer. Try again later.") % {"name": provider}
        ) from error


def arrival_from(provider: Provider, request: HttpRequest, onward: str) -> Arrival:
    expected = {
        "iss": {"essential": True, "values": [provider.issuer]},
        "aud": {"essential": True, "values": [provider.client_id]},
    }
    try:
        claims = _client(provider).authorize_access_token(request, claims_options=expected)[
            "userinfo"
        ]
    except _FAULTS as error:
        raise SignInError(
            _("%(name)s did not sign you in. Try again.") % {"name": provider}
        ) from error
    if not _is_of_the_school(provider, claims):
        message = _("Only the school's accounts can sign in here: %(domains)s.")
        raise SignInError(message % {"domains": ", ".join(provider.domains.split())})
    return Arrival.of(claims, onward, provider=provider.pk)


def _is_of_the_school(provider: Provider, claims: dict[str, Any]) -> bool:
    domains = provider.domains.split()
    # Anyone can make a private Google account with a school's address. Only the school's have `hd`.
    if provider.issuer == _GOOGLE and claims.get("hd") not in domains:
        return False
    _name, at, domain = str(claims.get("email") or claims.get("preferred_username")).rpartition("@")
    is_verified = claims.get("email_verified", True) in (True, "true")
    return bool(at) and domain.lower() in domains and is_verified


def _client(provider: Provider) -> Any:
    return OAuth().register(
        f"provider-{provider.pk}",
        client_id=provider.client_id,
        client_secret=provider.client_secret,
        server_metadata_url=provider.issuer.rstrip("/") + _DISCOVERY,
        client_kwargs={
            "scope": "openid email profile",
            "code_challenge_method": "S256",
            "default_timeout": _SECONDS,
        },
    )
