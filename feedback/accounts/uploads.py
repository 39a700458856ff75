"""Reading a file can take seconds, so each account may have only so many read."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta

from django.core.exceptions import ValidationError

from feedback.accounts.models import User
from feedback.accounts.throttling import Limit, Throttled

UPLOADS = Limit("uploads", most=300, period=timedelta(minutes=10))
_COST_OF_A_SECOND = 2


@contextmanager
def counted_upload(user: User) -> Iterator[None]:
    """For a form's `clean`. The time that the reading takes counts too."""
    try:
        UPLOADS.spend(user.pk)
    except Throttled as refusal:
        raise ValidationError(refusal.message) from refusal
    began = time.monotonic()
    try:
        yield
    finally:
        UPLOADS.charge(user.pk, int(_COST_OF_A_SECOND * (time.monotonic() - began)))
