"""pylti1p3next, with its settings and the state of its launches in our database."""

import time
from datetime import timedelta
from typing import Any

import requests
from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils import timezone
from jwcrypto.jwk import JWK
from pylti1p3.contrib.django.request import DjangoRequest
from pylti1p3.message_launch import MessageLaunch
from pylti1p3.oidc_login import OIDCLogin
from pylti1p3.registration import Registration
from pylti1p3.service_connector import ServiceConnector
from pylti1p3.tool_config import ToolConfAbstract

from feedback.school.models import Launch, Platform, ToolKey, new_key

LIFETIME = timedelta(hours=1)
"""Of a launch, which a teacher needs until she has chosen what to link."""
_TO_COME_BACK = timedelta(minutes=10)
_SECONDS = 10


class LaunchRefused(Exception):
    """It is expired, replayed, wrongly signed or not for us."""


def make_tool_key() -> None:
    if not ToolKey.objects.exists():
        key = JWK.generate(kty="RSA", size=2048)
        pems = {
            "private": key.export_to_pem(True, None).decode(),
            "public": key.export_to_pem().decode(),
        }
        ToolKey.objects.get_or_create(pk=1, defaults=pems)


def public_keys() -> list[Any]:
    return [Registration.get_jwk(key.public) for key in ToolKey.objects.all()]


def registration_of(platform: Platform) -> Registration:
    key = ToolKey.objects.get()
    registration = Registration().set_issuer(platform.issuer).set_client_id(platform.client_id)
    registration.set_auth_login_url(platform.auth_url).set_auth_token_url(platform.token_url)
    registration.set_key_set_url(platform.keys_url)
    return registration.set_tool_private_key(key.private).set_tool_public_key(key.public)


def current_launches() -> QuerySet[Launch]:
    return Launch.objects.filter(created_at__gt=timezone.now() - LIFETIME).select_related(
        "platform"
    )


def forget_old_launches() -> None:
    Launch.objects.filter(created_at__lte=timezone.now() - LIFETIME).delete()


def begin(
    request: HttpRequest, platform: Platform, back: str, frame_key: str
) -> tuple[Launch, str]:
    """A new launch, and where the platform is to be asked for its message."""
    launch = Launch(platform=platform, frame_key=frame_key)
    store: Any = _Store(launch)
    login = _Login(
        DjangoRequest(request), _Tool(platform), session_service=store, cookie_service=store
    )
    address = login.get_redirect_object(back)
    launch.save()
    return launch, str(address)


def verified(request: HttpRequest) -> Launch:
    """The launch that a platform's message is for, with its claims."""
    state = request.POST.get("state", "").replace("\0", "")
    fresh = current_launches().filter(created_at__gt=timezone.now() - _TO_COME_BACK, state=state)
    launch = fresh.first()
    # One UPDATE tests and spends it, so that a message sent twice at once gets in once.
    if not launch or not fresh.filter(is_spent=False).update(is_spent=True):
        raise LaunchRefused("It is unknown, too old or used already")
    store: Any = _Store(launch)
    message = _Message(
        DjangoRequest(request, post_only=True),
        _Tool(launch.platform),
        session_service=store,
        cookie_service=store,
        requests_session=_Session(),
    )
    # A platform's clock may be a little ahead of ours. The nonce shows that the message is new.
    options: Any = {"verify_aud": False, "verify_iat": False, "require": ["exp", "sub"]}
    try:
        launch.claims = message.set_jwt_verify_options(options).validate().get_launch_data()
    except Exception as error:
        # The library raises whatever a malformed message happens to cause.
        raise LaunchRefused(f"{type(error).__name__}: {str(error)[:80]}") from error
    launch.save(update_fields=["claims"])
    return launch


class Connector(ServiceConnector):
    """Keeps its access token for as long as it lives."""

    def __init__(self, platform: Platform) -> None:
        super().__init__(registration_of(platform), _Session())
        self._tokens: dict[str, tuple[str, float]] = {}

    def _get_cached_access_token(self, scope_key: str) -> str | None:
        token, ends = self._tokens.get(scope_key, ("", 0))
        return token if time.monotonic() < ends else None

    def _cache_access_token(self, scope_key: str, access_token: str, expires_in: float) -> None:
        self._tokens[scope_key] = access_token, time.monotonic() + float(expires_in) / 2


class _Session(requests.Session):
    def request(self, *args: Any, **kwargs: Any) -> requests.Response:
        kwargs["timeout"] = _SECONDS
        return super().request(*args, **kwargs)


class _Tool(ToolConfAbstract[Any]):
    """Knows only the platform that began the launch."""

    def __init__(self, platform: Platform) -> None:
        self._platform = platform

    def find_registration_by_issuer(self, iss: str, *args: Any, **kwargs: Any) -> Any:
        return registration_of(self._platform) if iss == self._platform.issuer else None

    def find_deployment(self, iss: str, deployment_id: str, *args: Any, **kwargs: Any) -> Any:
        allowed = self._platform.deployments.split()
        return not allowed or deployment_id in allowed

    find_registration_by_params = find_registration_by_issuer
    find_deployment_by_params = find_deployment


class _Store:
    """In place of the library's session and cookies.

    A platform posts from another site, with which browsers send no cookies. So the view checks the
    browser one redirect later.
    """

    def __init__(self, launch: Launch) -> None:
        self._launch = launch

    def set_cookie(self, name: str, value: str, exp: int) -> None:
        self._launch.state = value

    def get_cookie(self, name: str) -> str:
        return self._launch.state

    def save_nonce(self, nonce: str) -> None:
        self._launch.nonce = nonce

    def check_nonce(self, nonce: str) -> bool:
        return nonce == self._launch.nonce

    def check_state_is_valid(self, state: str, id_token_hash: str) -> bool:
        return False


class _Login(OIDCLogin[Any, Any, Any, Any, Any]):
    def get_redirect(self, url: str) -> Any:
        return url

    def _generate_nonce(self) -> str:
        """The library's own holds the computer's network address."""
        return new_key()


class _Message(MessageLaunch[Any, Any, Any, Any]):
    def _get_request_param(self, key: str) -> str:
        return str(self._request.get_param(key) or "")

    def save_launch_data(self) -> "_Message":
        return self
