"""Fit the ranker and its thresholds, for the student and teacher profiles."""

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
        required=True,
        metavar="FILE",
        help="the files that the models were built from, to make errors in",
    )
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument(
        "--without", nargs="+", default=[], metavar="KIND", help="evidence to leave out"
    )


def run(arguments: Namespace) -> int:
    from corpus.manifest import ModelError, model_folder
    from corpus.textfiles import TextError
    from feedback.checker.ranking.features import EVIDENCE
    from feedback.training.clean_text import reserved_sentences
    from feedback.training.labelled import read_examples

    try:
        from feedback.training.ranking.fitting import fit, gather

        if set(arguments.without) - set(EVIDENCE):
            raise ValueError(f"The kinds of evidence are {', '.join(EVIDENCE)}.")
        examples = read_examples(arguments.files, arguments.part)
        reserved = reserved_sentences(arguments.corpus, random.Random(arguments.seed))
        priors, table = gather(examples, reserved, arguments.seed)
        fit(priors, table, model_folder(), arguments.seed, arguments.without)
    except ModuleNotFoundError as error:
        print(f"kanacheck train: {error}. Install the `train` extra.", file=sys.stderr)
        return 2
    except (ValueError, TextError, ModelError, OSError) as error:
        print(f"kanacheck train: {error}", file=sys.stderr)
        return 2
    print(f"Stored the ranker and its thresholds in {model_folder()}")
    return 0
