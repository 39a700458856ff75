"""List the corrections in a corrected copy. Exits 0 if none, 1 with some, 2 if it could not."""

import gc
import sys
from argparse import ArgumentParser, Namespace

from kanacheck_site.commands._texts import as_json, as_text, print_in_utf8, read_file
from kanacheck_site.errors import SiteError


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("written", metavar="WRITTEN", help="the essay; - reads standard input")
    parser.add_argument("corrected", metavar="CORRECTED", help="its corrected copy")
    parser.add_argument("--format", choices=("text", "jsonl"), default="text")


def run(arguments: Namespace) -> int:
    # The models load as a million small objects, which the collector would walk again and again.
    gc.disable()
    try:
        return _compare_files(arguments)
    finally:
        gc.enable()


def _compare_files(arguments: Namespace) -> int:
    from corpus.files.plain import TextError
    from feedback.analysis.compare import compare
    from feedback.checker import ModelError

    if arguments.written == arguments.corrected == "-":
        raise SiteError("Only one of the two texts can come from standard input.")
    try:
        written = read_file(arguments.written)
        findings = compare(written, read_file(arguments.corrected))
    except (TextError, ModelError) as error:
        raise SiteError(str(error)) from error
    print_in_utf8()
    if arguments.format == "jsonl":
        print(as_json(written, findings))
    else:
        sys.stdout.writelines(as_text(arguments.written, 1, written, findings, label="category"))
    return int(bool(findings))
