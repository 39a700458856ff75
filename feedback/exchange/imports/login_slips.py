"""First passwords, which can be printed for a week without ever being stored.

Each is worked out from the site's secret key and the import's random seed. Once the import is
deleted, nothing gives them.
"""

from typing import NamedTuple

from django.utils.crypto import salted_hmac

from feedback.accounts.models import KnownPassword, User
from feedback.accounts.passwords import new_password
from feedback.classes.sharing import shared_among
from feedback.exchange.models import Import, ImportRow


class Slip(NamedTuple):
    student: User
    password: str


def first_password(batch: Import, row: ImportRow) -> str:
    digest = salted_hmac("login-slip", f"{batch.seed}:{row.pk}", algorithm="sha256").digest()
    draws = iter(digest)
    return new_password(lambda choices: choices[next(draws) % len(choices)])


def slips_of(batch: Import) -> list[Slip]:
    """For the accounts that it made, while they still have their first password."""
    rows = batch.rows.exclude(password_digest="").filter(
        student__memberships__classroom=batch.classroom_id
    )
    return [
        Slip(row.student, first_password(batch, row))
        for row in rows.select_related("student")
        if row.student and row.student.get_session_auth_hash() == row.password_digest
    ]


def slips_for(batch: Import, teacher: User) -> list[Slip]:
    """Those that open no other teacher's class. She is now known to have seen them."""
    slips = slips_of(batch)
    shared = shared_among([slip.student for slip in slips], teacher)
    slips = [slip for slip in slips if slip.student.pk not in shared]
    seen = (KnownPassword(student=slip.student, teacher=teacher) for slip in slips)
    KnownPassword.objects.bulk_create(seen, ignore_conflicts=True)
    return slips
