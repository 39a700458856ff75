"""Fit the ranker and its thresholds, for the student and teacher profiles."""

import random
import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

_FOR_OPINIONS = 3000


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
    parser.add_argument(
        "--opinions", action="store_true", help="fit the second opinions' weights instead"
    )


def run(arguments: Namespace) -> int:
    from corpus.files.plain import TextError
    from corpus.models.manifest import ModelError, model_folder

    try:
        _train(arguments, model_folder())
    except ModuleNotFoundError as error:
        print(f"kanacheck train: {error}. Install the `train` extra.", file=sys.stderr)
        return 2
    except (ValueError, TextError, ModelError, OSError) as error:
        print(f"kanacheck train: {error}", file=sys.stderr)
        return 2
    print(f"Stored in {model_folder()}")
    return 0


def _train(arguments: Namespace, folder: Path) -> None:
    from corpus.models.manifest import record_file
    from feedback.checker.evidence.features import EVIDENCE
    from feedback.checker.opinions.weights import write_weights
    from feedback.training.errors.clean_text import reserved_sentences
    from feedback.training.labelled.examples import read_examples
    from feedback.training.opinion_fitting import fit_opinions
    from feedback.training.ranking.fitting import fit, gather

    if set(arguments.without) - set(EVIDENCE):
        raise ValueError(f"The kinds of evidence are {', '.join(EVIDENCE)}.")
    examples = read_examples(arguments.files, arguments.part)
    reserved = reserved_sentences(arguments.corpus, random.Random(arguments.seed))
    if arguments.opinions:
        weights = fit_opinions(examples, reserved[:_FOR_OPINIONS], arguments.seed)
        record_file(write_weights(weights, folder))
    else:
        fit(*gather(examples, reserved, arguments.seed), folder, arguments.seed, arguments.without)
