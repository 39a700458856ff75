"""Fit the ranker and its thresholds, for the student and teacher profiles."""

import random
from argparse import ArgumentParser, Namespace

from kanacheck_site.commands._fitting import add_fitting_arguments, exit_code

_FOR_OPINIONS = 3000


def add_arguments(parser: ArgumentParser) -> None:
    add_fitting_arguments(parser, needs_corpus=True)
    parser.add_argument(
        "--without", nargs="+", default=[], metavar="KIND", help="evidence to leave out"
    )
    parser.add_argument(
        "--opinions", action="store_true", help="fit the second opinions' weights instead"
    )


def run(arguments: Namespace) -> int:
    return exit_code("train", lambda: _train(arguments))


def _train(arguments: Namespace) -> None:
    from corpus.models.manifest import model_folder, record_file
    from feedback.checker.evidence.features import EVIDENCE, RENAMED_KINDS
    from feedback.checker.opinions.weights import write_weights
    from feedback.training.errors.clean_text import reserved_sentences
    from feedback.training.labelled.examples import read_examples
    from feedback.training.ranking.fitting import fit, gather
    from feedback.training.tuning.opinions import fit_opinions

    folder = model_folder()
    without = {RENAMED_KINDS.get(kind, kind) for kind in arguments.without}
    if without - set(EVIDENCE):
        raise ValueError(f"The kinds of evidence are {', '.join(EVIDENCE)}.")
    examples = read_examples(arguments.files, arguments.part)
    reserved = reserved_sentences(arguments.corpus, random.Random(arguments.seed))
    if arguments.opinions:
        weights = fit_opinions(examples, reserved[:_FOR_OPINIONS], arguments.seed)
        record_file(write_weights(weights, folder))
    else:
        fit(*gather(examples, reserved, arguments.seed), folder, arguments.seed, without)
    print(f"Stored in {folder}")
