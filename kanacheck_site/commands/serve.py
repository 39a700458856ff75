"""Bring the database up to date, then serve the site."""

import signal
from argparse import ArgumentParser, ArgumentTypeError, Namespace


def _port(text: str) -> int:
    if not text.isdecimal() or not 0 < int(text) < 2**16:
        raise ArgumentTypeError("a port is a number from 1 to 65535")
    return int(text)


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--host", default="127.0.0.1", help="0.0.0.0 lets the whole network in")
    parser.add_argument("--port", type=_port, default=8000)


def run(arguments: Namespace) -> int:
    from kanacheck_site.server import addresses, listen
    from kanacheck_site.wsgi import application

    # isort: split
    from django.conf import settings

    from feedback.classes.templatetags.classes import is_loopback

    server = listen(application, arguments.host, arguments.port)
    # A service manager's stop then lets running requests end, as Ctrl+C does.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    found = addresses(arguments.host, arguments.port)
    settings.NETWORK_ADDRESSES = [one for one in found if not is_loopback(one.partition("//")[2])]
    _announce(*found)
    server.run()
    return 0


def _announce(address: str, *others: str) -> None:
    from django.conf import settings
    from django.db import connection

    from feedback.accounts.first_teacher import needs_setup, setup_path

    lines = [
        f"kanacheck is running at {address}/ (Ctrl+C stops it)",
        *(f"                 and at {other}/" for other in others),
        f"Its data is in {connection.display_name}: {connection.settings_dict['NAME']}",
    ]
    if not settings.NETWORK_ADDRESSES:
        lines.append(
            "Only this computer can reach it. For a class: `make classroom`, or --host 0.0.0.0"
        )
    if settings.DEBUG:
        lines.append("KANACHECK_DEBUG is on: error pages show private data. Keep classes away.")
    if needs_setup():
        lines.append(
            f"\nOpen this link to set up the first teacher:\n\n  {address}{setup_path()}\n"
        )
    connection.close()
    print("\n".join(lines), flush=True)
