"""Check text files and documents. Exits 0 if clean, 1 with findings, 2 if one cannot be read."""

import sys
from argparse import ArgumentParser, Namespace
from typing import TYPE_CHECKING

from kanacheck_site.commands._reader import print_warnings, second_reader
from kanacheck_site.commands._texts import as_json, as_text, print_in_utf8, read_file

if TYPE_CHECKING:
    from feedback.analysis.reader.reading import SecondReader


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("files", nargs="+", metavar="FILE", help="- reads standard input")
    parser.add_argument("--profile", choices=("core", "student", "teacher"), default="student")
    parser.add_argument("--per-line", action="store_true", help="each line is a text of its own")
    parser.add_argument("--format", choices=("text", "jsonl"), default="text")


def run(arguments: Namespace) -> int:
    from corpus.files.plain import TextError
    from feedback.checker import ModelError

    print_in_utf8()
    reader = second_reader() if arguments.profile == "teacher" else None
    status = 0
    for name in arguments.files:
        try:
            status = max(status, _check_file(name, arguments, reader))
        except (TextError, ModelError) as error:
            print(f"kanacheck check: {error}", file=sys.stderr)
            status = 2
    print_warnings("check", reader)
    return status


def _check_file(name: str, arguments: Namespace, reader: "SecondReader | None") -> int:
    from feedback.checker.batches import check_all

    text = read_file(name)
    lines = text.removesuffix("\n").split("\n") if text else []
    status = 0
    units = lines if arguments.per_line else [text]
    results = zip(units, check_all(units, arguments.profile), strict=True)
    for number, (unit, checked) in enumerate(results, start=1):
        findings = reader.add_to(unit, checked) if reader else checked
        status |= bool(findings)
        if arguments.format == "jsonl":
            print(as_json(unit, findings))
        else:
            sys.stdout.writelines(as_text(name, number, unit, findings))
    return status
