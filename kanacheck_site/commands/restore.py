"""Put a backup in place of the site's data. The site may be running."""

from argparse import ArgumentParser, Namespace
from pathlib import Path


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE")
    parser.add_argument(
        "--replace", action="store_true", help="even if the site has data, which is backed up first"
    )


def run(arguments: Namespace) -> int:
    from django.conf import settings

    from kanacheck_site.startup import maintenance, start_django

    start_django()
    key = settings.SECRET_KEY
    with maintenance():
        from kanacheck_site.database.backups import restore
        from kanacheck_site.database.upgrading import share_secret_key

        displaced = restore(arguments.file, arguments.replace)
        share_secret_key()
    print(f"Restored {arguments.file}")
    if displaced:
        print(f"What was there before is in {displaced}")
        print("Accounts are as they were then too: repeat any later closing, removal or reset.")
    if key != settings.SECRET_KEY:
        print("If the site is running, restart it, so that it takes up the backup's secret key.")
    return 0
