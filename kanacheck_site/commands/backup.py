"""Save the whole site in one file. The site may be running."""

import gc
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from pathlib import Path


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "place",
        nargs="?",
        type=Path,
        metavar="PLACE",
        help="a folder or a new file (default: backups/ in the data folder)",
    )
    parser.add_argument(
        "--keep", type=_count, metavar="N", help="then delete all but the folder's newest N"
    )


def _count(text: str) -> int:
    if not text.isdecimal() or not int(text):
        raise ArgumentTypeError("give a number from 1 up")
    return int(text)


def run(arguments: Namespace) -> int:
    from django.db import connection

    from kanacheck_site.errors import SiteError
    from kanacheck_site.startup import maintenance

    with maintenance():
        from kanacheck_site.database.backups import back_up, prune
        from kanacheck_site.database.upgrading import refuse_newer_data
        from kanacheck_site.database.versions import is_a_site

        _connect()
        if not is_a_site(connection):
            raise SiteError(
                f"There is no site in {connection.settings_dict['NAME']}. "
                "Is KANACHECK_DATA_DIR or DATABASE_URL as it is for `serve`?"
            )
        refuse_newer_data()
        connection.close()
        path = back_up(arguments.place)
        if arguments.keep:
            prune(path, arguments.keep)
        print(path)
    return 0


def _connect() -> None:
    """Even if the disk is full."""
    from django.db import OperationalError, connection

    from kanacheck_site.database.copying import UNSHARED, lacks_room_to_share

    try:
        connection.ensure_connection()
    except OperationalError as error:
        if not lacks_room_to_share(error.__cause__):
            raise
        connection.settings_dict["OPTIONS"]["init_command"] = UNSHARED
    gc.collect()  # Django leaves a failed connection open, and with it a lock.
