"""Measure the checker on labelled text."""

from argparse import ArgumentParser, BooleanOptionalAction, Namespace
from pathlib import Path

from kanacheck_site.commands._fitting import exit_code
from kanacheck_site.commands._reader import print_warnings, second_reader


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "files", nargs="*", type=Path, metavar="FILE", help="labelled sentences or essays"
    )
    parser.add_argument("--part", choices=("all", "fit", "held-out"), default="all")
    parser.add_argument(
        "--profile",
        choices=("core", "student", "teacher"),
        default="core",
        help="core: precision, recall and F by rule; the others: by file and by category",
    )
    parser.add_argument(
        "--reader",
        action=BooleanOptionalAction,
        help="with the second reader; by default, if it is set up and the profile is teacher",
    )
    parser.add_argument("--plot", type=Path, metavar="PNG", help="core's precision against recall")
    instead = parser.add_argument_group("instead of a profile, on the files' correct sentences")
    instead.add_argument("--papers", action="store_true", help="repeat the papers' experiments")
    instead.add_argument("--kanji", action="store_true", help="measure kana to kanji")
    parser.add_argument("--clauses", type=Path, metavar="TSV", help="measure outer clauses")


def run(arguments: Namespace) -> int:
    return exit_code("evaluate", lambda: _evaluate(arguments))


def _evaluate(arguments: Namespace) -> None:
    from feedback.training.evaluation.accuracy import print_accuracy
    from feedback.training.evaluation.core import print_report
    from feedback.training.evaluation.essays import print_essays
    from feedback.training.evaluation.kanji import print_kanji_report
    from feedback.training.evaluation.papers import print_papers_report
    from feedback.training.labelled.essays import is_essay_set, read_essays
    from feedback.training.labelled.examples import read_examples

    if not arguments.files and not arguments.clauses:
        raise ValueError("Name a file of labelled text.")
    if arguments.plot and arguments.profile != "core":
        raise ValueError("--plot draws the core profile only.")
    if arguments.reader and arguments.profile != "teacher":
        raise ValueError("--reader goes with --profile teacher.")
    may_read = arguments.profile == "teacher" and arguments.reader is not False
    reader = second_reader(is_needed=bool(arguments.reader)) if may_read else None
    if reader:
        print(f"With the second reader: {reader.settings.model} on {reader.settings.host}")
    is_of_a_profile = not (arguments.papers or arguments.kanji)
    essay_sets = [path for path in arguments.files if is_of_a_profile and is_essay_set(path)]
    for path in essay_sets:
        print_essays(path.name, read_essays(path, arguments.part), arguments.profile, reader)
    examples = read_examples([p for p in arguments.files if p not in essay_sets], arguments.part)
    correct = [(*example.corrections, example.text)[0] for example in examples]
    if arguments.papers or arguments.clauses:
        print_papers_report(correct if arguments.papers else [], arguments.clauses)
    if arguments.kanji:
        print_kanji_report(correct)
    if examples and is_of_a_profile and arguments.profile == "core":
        print_report(examples, arguments.plot)
    elif examples and is_of_a_profile:
        print_accuracy(examples, arguments.profile, reader)
    print_warnings("evaluate", reader)
