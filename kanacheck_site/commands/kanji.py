"""Print each line of a file again, in ordinary kanji and kana. Exits 2 if it cannot be read."""

import io
import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="- reads standard input")


def run(arguments: Namespace) -> int:
    from corpus.files.plain import TextError, decode, read_text
    from corpus.models.manifest import ModelError
    from feedback.analysis.kanji import to_kanji

    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors="backslashreplace", newline="\n")
    name = arguments.file
    try:
        text = decode(sys.stdin.buffer.read()) if name == "-" else read_text(Path(name))
        for line in io.StringIO(text):
            print(to_kanji(line.removesuffix("\n")))
    except (TextError, ModelError) as error:
        print(f"kanacheck kanji: {error}", file=sys.stderr)
        return 2
    return 0
