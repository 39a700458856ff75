"""Moving rows between databases of either kind."""

import os
import sqlite3
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from itertools import islice
from pathlib import Path

from django.core.management.color import no_style
from django.db import connections, transaction
from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.backends.sqlite3.base import DatabaseWrapper
from django.db.models import Model

from kanacheck_site.environment import SQLITE

UNSHARED = "PRAGMA locking_mode=EXCLUSIVE"
_BATCH = 200  # rows, each of which may be a picture


@contextmanager
def opened(path: Path) -> Iterator[BaseDatabaseWrapper]:
    """An SQLite file as a second database."""
    alias = os.fspath(path)
    given = {"default": {"ENGINE": SQLITE, "NAME": alias}}
    database = DatabaseWrapper(connections.configure_settings(given)["default"], alias)
    connections[alias] = database
    try:
        yield database
    finally:
        database.close()
        del connections[alias]


def copy_sqlite(source: Path, target: Path) -> None:
    """One moment of a file that may be in use, without the traces of deleted rows."""
    with closing(_reader(source)) as reader:
        if reader.execute("PRAGMA integrity_check(1)").fetchone() != ("ok",):
            raise sqlite3.DatabaseError("database disk image is malformed")
        reader.execute("VACUUM INTO ?", [os.fspath(target)])


def _reader(path: Path) -> sqlite3.Connection:
    reader = sqlite3.connect(f"{path.resolve().as_uri()}?mode=ro", uri=True)
    try:
        reader.execute("PRAGMA schema_version")
    except sqlite3.Error as error:
        reader.close()
        if not lacks_room_to_share(error):
            raise
        reader = sqlite3.connect(path)
        reader.execute(UNSHARED)
    return reader


def lacks_room_to_share(error: BaseException | None) -> bool:
    """The first to open a database makes a file for sharing it, which a full disk prevents."""
    return getattr(error, "sqlite_errorname", "").startswith("SQLITE_IOERR_SHM")


def replace_rows(
    models: Sequence[type[Model]], source: BaseDatabaseWrapper, target: BaseDatabaseWrapper
) -> None:
    """The order of the tables is free, since foreign keys are checked at the commit."""
    with transaction.atomic(target.alias), target.cursor() as cursor:
        for model in models:
            cursor.execute(f"DELETE FROM {target.ops.quote_name(model._meta.db_table)}")
        for model in models:
            _copy_table(model, source, target)
        for statement in target.ops.sequence_reset_sql(no_style(), models):
            cursor.execute(statement)


def _copy_table(
    model: type[Model], source: BaseDatabaseWrapper, target: BaseDatabaseWrapper
) -> None:
    # Plain SQL, because saving a model would stamp its `auto_now` fields with the present.
    fields = model._meta.local_concrete_fields
    quote = target.ops.quote_name
    columns = ", ".join(quote(str(field.column)) for field in fields)
    places = ", ".join(["%s"] * len(fields))
    insert = f"INSERT INTO {quote(model._meta.db_table)} ({columns}) VALUES ({places})"
    stored = model._base_manager.using(source.alias).order_by("pk")
    rows = (
        [field.get_db_prep_save(value, target) for field, value in zip(fields, row, strict=True)]
        for row in stored.values_list(*(field.attname for field in fields)).iterator(_BATCH)
    )
    with target.cursor() as cursor:
        while batch := list(islice(rows, _BATCH)):
            cursor.executemany(insert, batch)
