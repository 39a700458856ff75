"""Someone whom a provider or a platform vouches for, and the account that is theirs."""

import time
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from typing import Any

from django.db import IntegrityError, transaction
from django.http import HttpRequest

from feedback.accounts.models import NAME_LENGTH, User, look_of
from feedback.school.models import Identity, Platform, Provider

_SESSION_KEY = "arrival"
_PATIENCE = 15 * 60


@dataclass(frozen=True)
class Arrival:
    issuer: str
    subject: str
    name: str
    onward: str
    provider: int | None = None
    platform: int | None = None
    is_teacher: bool = False
    """The platform says so. They still need a teacher's account here."""
    since: float = field(default_factory=time.time)

    @classmethod
    def of(cls, claims: Mapping[str, Any], onward: str, **more: Any) -> "Arrival":
        parts = (str(claims.get(part) or "") for part in ("given_name", "family_name"))
        names = (
            claims.get("name"),
            " ".join(parts),
            str(claims.get("email") or "").partition("@")[0],
        )
        tidied = (" ".join(filter(str.isprintable, str(name or "").split())) for name in names)
        name = next(filter(look_of, tidied), "Student")[:NAME_LENGTH]
        return cls(str(claims["iss"]), str(claims["sub"])[:255], name, onward, **more)

    @classmethod
    def waiting_in(cls, request: HttpRequest) -> "Arrival | None":
        stored = request.session.get(_SESSION_KEY)
        arrival = cls(**stored) if stored else None
        is_fresh = arrival and time.time() - arrival.since < _PATIENCE and arrival.source
        return arrival if is_fresh else None

    def wait_in(self, request: HttpRequest) -> None:
        request.session[_SESSION_KEY] = asdict(self)

    @staticmethod
    def forget(request: HttpRequest) -> None:
        request.session.pop(_SESSION_KEY, None)

    @property
    def source(self) -> Provider | Platform | None:
        if self.provider:
            return Provider.objects.filter(pk=self.provider).first()
        return Platform.objects.filter(pk=self.platform or 0).first()

    def account(self) -> User | None:
        identity = Identity.objects.filter(**self._key()).select_related("user").first()
        return identity.user if identity else None

    def connect(self, user: User) -> None:
        Identity.objects.get_or_create(
            **self._key(), defaults={"user": user, "was_connected": True}
        )

    def new_student(self) -> User:
        """With no password. Two tabs at once get the same account."""
        try:
            with transaction.atomic():
                student = User.objects.create_named(self.name)
                Identity.objects.create(user=student, **self._key())
        except IntegrityError:
            return Identity.objects.get(**self._key()).user
        return student

    def _key(self) -> dict[str, Any]:
        source = {"provider_id": self.provider, "platform_id": self.platform}
        return source | {"issuer": self.issuer, "subject": self.subject}
