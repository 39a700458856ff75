"""Time the checker on a file of sentences."""

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help="one sentence a line")
    parser.add_argument(
        "--profile", choices=("core", "student", "teacher"), help="default: student and teacher"
    )
    parser.add_argument("--textlint", type=Path, metavar="PROGRAM", help="time this one too")


def run(arguments: Namespace) -> int:
    from corpus.files.plain import TextError, read_text
    from corpus.models.manifest import ModelError
    from feedback.training.evaluation.benchmark import (
        print_beside_textlint,
        print_memory,
        print_speed,
    )

    try:
        lines = [line.partition("\t")[0] for line in read_text(arguments.file).splitlines()]
        profiles = [arguments.profile] if arguments.profile else ["student", "teacher"]
        for profile in profiles:
            print_speed(lines, profile)
        print_memory()
        if arguments.textlint:
            print_beside_textlint(lines, profiles[0], arguments.textlint)
    except (ValueError, TextError, ModelError, OSError) as error:
        print(f"kanacheck benchmark: {error}", file=sys.stderr)
        return 2
    return 0
