"""Set each rule's threshold from labelled text."""

import random
import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("files", nargs="+", type=Path, metavar="FILE", help="labelled text")
    parser.add_argument("--part", choices=("all", "fit"), default="all", help="fit: two thirds")
    parser.add_argument(
        "--corpus",
        nargs="+",
        type=Path,
        default=[],
        metavar="FILE",
        help="the files that the models were built from, to make errors for rare rules",
    )
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--dry-run", action="store_true", help="print, but store nothing")


def run(arguments: Namespace) -> int:
    from corpus.files.plain import TextError
    from corpus.models.manifest import ModelError, model_folder
    from feedback.checker.decision.thresholds import OFF, write_thresholds
    from feedback.training.errors.clean_text import reserved_sentences
    from feedback.training.labelled.examples import read_examples
    from feedback.training.tuning.thresholds import BETA, MIN_F, tune

    try:
        examples = read_examples(arguments.files, arguments.part)
        reserved = reserved_sentences(arguments.corpus, random.Random(arguments.seed))
        results = tune(examples, reserved, arguments.seed)
        print(f"{'rule':24} threshold   F{BETA}   real   made")
        for result in results:
            threshold = "off" if result.threshold == OFF else f"{result.threshold:.2f}"
            counts = f"{result.real_errors:6} {result.made_errors:6}"
            print(f"{result.rule.id:24} {threshold:>9} {result.tally.f(BETA):6.2f} {counts}")
        off = [result.rule.id for result in results if result.threshold == OFF]
        print(f"Off for students, with a best F under {MIN_F}: {', '.join(off) or 'none'}")
        if not arguments.dry_run:
            thresholds = {result.rule.id: result.threshold for result in results}
            print(f"Stored in {write_thresholds('core', model_folder(), thresholds)}")
    except (TextError, ModelError, OSError) as error:
        print(f"kanacheck tune: {error}", file=sys.stderr)
        return 2
    return 0
