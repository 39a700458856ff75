"""Fit the ranker and its thresholds, for the student and teacher profiles."""

import random
from argparse import ArgumentParser, Namespace
from pathlib import Path

from kanacheck_site.commands._fitting import add_fitting_arguments, exit_code

_FOR_OPINIONS = 3000


def add_arguments(parser: ArgumentParser) -> None:
    add_fitting_arguments(parser, needs_corpus=True)
    parser.add_argument(
        "--without", nargs="+", default=[], metavar="KIND", help="evidence to leave out"
    )
    instead = parser.add_argument_group("instead of the ranker").add_mutually_exclusive_group()
    instead.add_argument("--opinions", action="store_true", help="the second opinions' weights")
    instead.add_argument("--tagger", action="store_true", help="the tagger, from sets of essays")
    parser.add_argument(
        "--vectors", type=Path, metavar="FOLDER", help="a spaCy vocabulary to start the tagger from"
    )


def run(arguments: Namespace) -> int:
    if arguments.tagger:
        return exit_code("train", lambda: _train_tagger(arguments), extra="tagger")
    return exit_code("train", lambda: _train(arguments))


def _train_tagger(arguments: Namespace) -> None:
    from corpus.models.manifest import model_folder
    from feedback.training.labelled.essays import read_essays
    from feedback.training.tagger.fitting import fit_tagger

    essays = [essay for path in arguments.files for essay in read_essays(path, arguments.part)]
    fit_tagger(essays, arguments.corpus, arguments.vectors, model_folder(), arguments.seed)
    print(f"Stored in {model_folder()}")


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
