"""Set each rule's threshold in the core profile, from labelled text."""

import random
from argparse import ArgumentParser, Namespace

from kanacheck_site.commands._fitting import add_fitting_arguments, exit_code


def add_arguments(parser: ArgumentParser) -> None:
    add_fitting_arguments(parser, needs_corpus=False)
    parser.add_argument(
        "--rules", nargs="+", default=[], metavar="ID", help="tune only these, and keep the rest"
    )
    parser.add_argument("--dry-run", action="store_true", help="print, but store nothing")


def run(arguments: Namespace) -> int:
    return exit_code("tune", lambda: _tune(arguments))


def _tune(arguments: Namespace) -> None:
    from corpus.models.manifest import model_folder
    from feedback.checker.decision.thresholds import OFF, read_thresholds, write_thresholds
    from feedback.training.errors.clean_text import reserved_sentences
    from feedback.training.labelled.examples import read_examples
    from feedback.training.tuning.thresholds import BETA, MIN_F, core_rules, tune

    rules = core_rules(arguments.rules)
    examples = read_examples(arguments.files, arguments.part)
    reserved = reserved_sentences(arguments.corpus, random.Random(arguments.seed))
    results = tune(examples, reserved, arguments.seed, rules)
    print(f"{'rule':24} threshold   F{BETA}   real   made")
    for result in results:
        threshold = "off" if result.threshold == OFF else f"{result.threshold:.2f}"
        counts = f"{result.real_errors:6} {result.made_errors:6}"
        print(f"{result.rule.id:24} {threshold:>9} {result.tally.f(BETA):6.2f} {counts}")
    off = [result.rule.id for result in results if result.threshold == OFF]
    print(f"Off in core, with a best F under {MIN_F}: {', '.join(off) or 'none'}")
    if not arguments.dry_run:
        kept = read_thresholds("core", model_folder()) if arguments.rules else {}
        thresholds = kept | {result.rule.id: result.threshold for result in results}
        print(f"Stored in {write_thresholds('core', model_folder(), thresholds)}")
