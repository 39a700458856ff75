"""Bring the database up to date, then serve the site."""

import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace

_THREADS = 8
_LARGEST_REQUEST = 100 * 2**20


def _port(text: str) -> int:
    if not text.isdecimal() or not 0 < int(text) < 2**16:
        raise ArgumentTypeError("a port is a number from 1 to 65535")
    return int(text)


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--host", default="127.0.0.1", help="0.0.0.0 lets the whole network in")
    parser.add_argument("--port", type=_port, default=8000)


def run(arguments: Namespace) -> int:
    from waitress import create_server

    from kanacheck_site.startup import StartupError, load_checker, start_django

    try:
        start_django()
        load_checker()
    except StartupError as error:
        print(f"kanacheck serve: {error}", file=sys.stderr)
        return 2

    from kanacheck_site.wsgi import application

    try:
        server = create_server(
            application,
            host=arguments.host,
            port=arguments.port,
            threads=_THREADS,
            max_request_body_size=_LARGEST_REQUEST,
        )
    except (OSError, ValueError) as error:
        place = f"{arguments.host}:{arguments.port}"
        print(f"kanacheck serve: cannot listen on {place}: {error}", file=sys.stderr)
        return 2
    _announce(arguments.host, arguments.port)
    server.run()
    return 0


def _announce(host: str, port: int) -> None:
    from django.conf import settings

    from feedback.accounts.first_teacher import needs_setup, setup_path

    host = "localhost" if host in ("0.0.0.0", "::") else host
    address = f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"
    print(f"kanacheck is running at {address}/ (Ctrl+C stops it)")
    print(f"Its data is in {settings.DATA_DIR}")
    if needs_setup():
        print(f"\nOpen this link to set up the first teacher:\n\n    {address}{setup_path()}\n")
    sys.stdout.flush()
