"""The `kanacheck` command."""

import os
import pkgutil
import sys
from argparse import ArgumentParser
from collections.abc import Sequence
from importlib import import_module
from importlib.metadata import version

from kanacheck_site import commands
from kanacheck_site.errors import SiteError

_NEEDS_RUNTIME = (
    "Windows lacks the Microsoft Visual C++ Redistributable, which KenLM needs. "
    "Install it with `winget install Microsoft.VCRedist.2015+.x64`, or from Microsoft's site."
)


def _parser() -> ArgumentParser:
    parser = ArgumentParser(prog="kanacheck", description="Essay checking for Japanese classes.")
    parser.add_argument("--version", action="version", version=version("kanacheck"))
    subparsers = parser.add_subparsers(dest="command", metavar="COMMAND", required=True)
    for entry in pkgutil.iter_modules(commands.__path__):
        if entry.name.startswith("_"):
            continue
        module = import_module(f"{commands.__name__}.{entry.name}")
        subparser = subparsers.add_parser(
            entry.name.replace("_", "-"), help=module.__doc__, description=module.__doc__
        )
        module.add_arguments(subparser)
        subparser.set_defaults(run=module.run)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    arguments = _parser().parse_args(argv)
    try:
        return int(arguments.run(arguments))
    except SiteError as error:
        print(f"kanacheck {arguments.command}: {error}", file=sys.stderr)
        return 2
    except ImportError as error:
        if "DLL load failed" not in str(error):
            raise
        print(f"kanacheck {arguments.command}: {_NEEDS_RUNTIME} ({error})", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        # The reader, such as `head`, has gone. Python would complain again when it flushes.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
