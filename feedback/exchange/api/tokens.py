"""Tokens are shown once, and only their digests are stored."""

import hashlib
import secrets

from django.utils import timezone

from feedback.accounts.models import User
from feedback.exchange.models import ApiToken

MAX_TOKENS = 20


def new_token(owner: User, name: str) -> str:
    token = f"kc_{secrets.token_hex(20)}"
    owner.api_tokens.create(name=name, digest=_digest(token))
    return token


def use_token(token: str) -> ApiToken | None:
    """Its record, if it is in force. Only the day of use is noted."""
    found = ApiToken.objects.filter(digest=_digest(token.strip()), owner__is_active=True).first()
    if found and found.last_used_on != (today := timezone.now().date()):
        ApiToken.objects.filter(pk=found.pk).update(last_used_on=today)
    return found


def _digest(token: str) -> str:
    return hashlib.sha256(token.encode(errors="replace")).hexdigest()
