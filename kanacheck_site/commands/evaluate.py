"""Measure precision, recall and F on labelled text, by rule and overall."""

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("files", nargs="+", type=Path, metavar="FILE", help="labelled text")
    parser.add_argument("--part", choices=("all", "fit", "held-out"), default="all")
    parser.add_argument("--plot", type=Path, metavar="PNG", help="draw precision against recall")


def run(arguments: Namespace) -> int:
    from corpus.manifest import ModelError
    from corpus.textfiles import TextError
    from feedback.training.labelled import read_examples
    from feedback.training.report import print_report

    try:
        print_report(read_examples(arguments.files, arguments.part), arguments.plot)
    except ModuleNotFoundError as error:
        print(f"kanacheck evaluate: {error}. Install the `train` extra.", file=sys.stderr)
        return 2
    except (ValueError, TextError, ModelError, OSError) as error:
        print(f"kanacheck evaluate: {error}", file=sys.stderr)
        return 2
    return 0
