"""Locks that the system lets go of when their process dies."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager

from django.db import OperationalError, connection, transaction

from kanacheck_site.errors import SiteError

_ADVISORY_LOCK = int.from_bytes(b"kana")
_A_DAY = 24 * 60 * 60
_TRIES = 60


@contextmanager
def maintenance_lock() -> Iterator[None]:
    """Wait for any other process that is migrating, backing up or restoring this database."""
    if connection.vendor == "sqlite":
        # An empty database makes a file lock that works on every system.
        path = f"{connection.settings_dict['NAME']}.lock"
        with closing(sqlite3.connect(path, timeout=_A_DAY)) as lock:
            lock.execute("PRAGMA journal_mode=MEMORY")  # so that it works on a full disk
            lock.execute("BEGIN EXCLUSIVE")
            yield
        return
    with closing(connection.copy()) as holder, holder.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_lock(%s)", [_ADVISORY_LOCK])
        yield


@contextmanager
def sole_writer() -> Iterator[None]:
    """A transaction during which the servers can read, but must wait to write."""
    with transaction.atomic():
        if connection.vendor == "postgresql":
            _lock_tables()
        yield


def _lock_tables() -> None:
    tables = ", ".join(
        map(connection.ops.quote_name, connection.introspection.django_table_names())
    )
    for _try in range(_TRIES):
        try:
            with transaction.atomic(), connection.cursor() as cursor:
                # Backing off before PostgreSQL looks for a deadlock spares the request in it.
                cursor.execute("SET LOCAL lock_timeout = '500ms'")
                cursor.execute(f"LOCK TABLE {tables} IN EXCLUSIVE MODE")
        except OperationalError:
            continue
        return
    raise SiteError("The database is too busy, so nothing was changed. Stop the site first.")
