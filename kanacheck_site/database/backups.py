"""A backup is an SQLite file, whichever database the site uses. So it can move a site, too."""

import os
import re
import sqlite3
from datetime import datetime
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory

from django.conf import settings
from django.db import connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.recorder import MigrationRecorder
from django.db.models import Model

from feedback.accounts.models import User
from kanacheck_site.database.copying import copy_sqlite, opened, replace_rows
from kanacheck_site.database.locks import sole_writer
from kanacheck_site.database.versions import is_a_site, is_newer, stored_models
from kanacheck_site.errors import SiteError

_DATED = re.compile(r"kanacheck-\d{8}-\d{6}(?:_\d+)?\.sqlite3")


def back_up(place: Path | None = None, label: str = "kanacheck") -> Path:
    """Write a backup to a new file, or under a dated name in a folder, and return its path."""
    if place is None:
        place = settings.DATA_DIR / "backups"
        place.mkdir(mode=0o700, exist_ok=True)
    path = _dated_path(place, label) if place.is_dir() else place
    if path.exists():
        raise SiteError(f"{path} is already there. Choose another name, or give a folder.")
    if not path.parent.is_dir():
        raise SiteError(f"There is no folder {path.parent}.")
    # The file gets its name last, so one that was cut short is never taken for a backup.
    with TemporaryDirectory(prefix=".unfinished-", dir=path.parent) as folder:
        unfinished = Path(folder, "backup")
        unfinished.touch(mode=0o600)
        if connection.vendor == "sqlite":
            copy_sqlite(Path(connection.settings_dict["NAME"]), unfinished)
        else:
            _copy_postgresql(unfinished)
        with unfinished.open("rb+") as file:
            os.fsync(file.fileno())
        unfinished.replace(path)
    return path


def prune(newest: Path, keep: int) -> None:
    """Only the ordinary dated backups beside it: none made before an upgrade, and no other file."""
    dated = (path for path in newest.parent.iterdir() if _DATED.fullmatch(path.name))
    older = sorted(
        (path for path in dated if path != newest), key=lambda path: path.stat().st_mtime
    )
    for path in older[::-1][keep - 1 :]:
        path.unlink()


def restore(path: Path, replace: bool) -> Path | None:
    """Put a backup in place of the site's data, all at once. Return the backup of what was there.

    The file is checked and upgraded in a copy, so a bad one changes nothing.
    """
    with TemporaryDirectory(prefix=".restoring-", dir=settings.DATA_DIR) as folder:
        copy = Path(folder, "backup")
        _copy_if_sound(path, copy)
        with opened(copy) as backup:
            if not is_a_site(backup):
                raise SiteError(f"{path} is a database, but not a kanacheck backup.")
            if is_newer(backup):
                raise SiteError(f"{path} is from a newer release. Upgrade kanacheck first.")
            executor = MigrationExecutor(backup)
            executor.migrate(executor.loader.graph.leaf_nodes())
            with sole_writer():
                displaced = _keep_present_data(replace)
                replace_rows(stored_models(backup), backup, connection)
    return displaced


def _dated_path(folder: Path, label: str) -> Path:
    stem = f"{label}-{datetime.now():%Y%m%d-%H%M%S}"
    paths = (folder / f"{stem}{f'_{n}' if n > 1 else ''}.sqlite3" for n in count(1))
    return next(path for path in paths if not path.exists())


def _copy_postgresql(path: Path) -> None:
    # Inside a restore's transaction, nobody else can write anyway.
    needs_snapshot = not connection.in_atomic_block
    with transaction.atomic(), opened(path) as backup:
        if needs_snapshot:
            with connection.cursor() as cursor:
                cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
        models: list[type[Model]] = [*stored_models(connection), MigrationRecorder.Migration]
        with backup.schema_editor() as editor:
            for model in models:
                if not model._meta.auto_created:
                    editor.create_model(model)
        replace_rows(models, connection, backup)


def _copy_if_sound(path: Path, copy: Path) -> None:
    if not path.is_file():
        raise SiteError(f"There is no file {path}.")
    try:
        copy_sqlite(path, copy)
    except sqlite3.DatabaseError as error:
        if isinstance(error, sqlite3.OperationalError):
            raise
        raise SiteError(f"{path} is damaged, or is not a kanacheck backup: {error}.") from error


def _keep_present_data(replace: bool) -> Path | None:
    if not User.objects.exists():
        return None
    if not replace:
        raise SiteError("This site already has accounts. Add --replace to put the backup there.")
    return back_up(label="before-restore")
