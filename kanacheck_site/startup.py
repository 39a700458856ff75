"""Getting Django ready, for the commands that need it."""

import os
import sqlite3
import sys
from collections.abc import Iterator
from contextlib import contextmanager

import django
from django.core.exceptions import ImproperlyConfigured
from django.db import Error

from feedback.checker import ModelError
from feedback.checker.batches import warm_up
from feedback.checker.pool.orders import CheckError
from feedback.checker.pool.shared import start_pool
from kanacheck_site.database.locks import maintenance_lock
from kanacheck_site.errors import SiteError

_OLDEST_SQLITE = (3, 31)


def use_settings() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "kanacheck_site.settings")


@contextmanager
def maintenance() -> Iterator[None]:
    """Load the settings, and hold the maintenance lock. Faults come out as `SiteError`."""
    if sqlite3.sqlite_version_info < _OLDEST_SQLITE:
        raise SiteError(
            f"kanacheck needs SQLite 3.31 or later, and this Python has {sqlite3.sqlite_version}. "
            "Use a newer Python, such as the one that uv installs."
        )
    use_settings()
    try:
        django.setup()
        with maintenance_lock():
            yield
    except ImproperlyConfigured as error:
        advice = " Install the `postgresql` extra." if "psycopg" in str(error) else ""
        raise SiteError(f"{error}.{advice}") from error
    except (Error, sqlite3.Error) as error:
        raise SiteError(f"The database could not be read or written: {error}") from error
    except OSError as error:
        raise SiteError(str(error)) from error


def start_django() -> None:
    """Load the settings and bring the database up to date."""
    with maintenance():
        from kanacheck_site.database.upgrading import share_secret_key, upgrade

        if backup := upgrade():
            print(f"The database was upgraded. It was backed up first: {backup}", file=sys.stderr)
        share_secret_key()


def load_checker(processes: int = 0) -> None:
    """Loading the models at the start reports a damaged one there, not to the first student."""
    from feedback.analysis.kanji import to_kanji

    try:
        pool = start_pool(processes) if processes else None
        to_kanji("きょうはいいてんきです。")
        if pool:
            pool.wait_until_ready()
        else:
            warm_up("teacher")
    except (ModelError, CheckError) as error:
        raise SiteError(str(error)) from error
