"""Try the second reader on a few built-in essays, and print how it does beside the checker."""

from argparse import ArgumentParser, Namespace

from kanacheck_site.commands._reader import second_reader
from kanacheck_site.errors import SiteError


def add_arguments(parser: ArgumentParser) -> None:
    """The KANACHECK_READER_ variables say all."""


def run(arguments: Namespace) -> int:
    from feedback.analysis.reader.client import ReaderError
    from feedback.analysis.reader.replies import Flaw
    from feedback.checker import ModelError
    from feedback.training.evaluation.reader import built_in_essays, print_reader_report

    reader = second_reader(is_needed=True)
    assert reader
    print(f"Asking {reader.settings.model} on {reader.settings.host}", flush=True)
    try:
        print_reader_report(reader, built_in_essays())
    except (ReaderError, ModelError) as error:
        raise SiteError(str(error)) from error
    for warning in reader.warnings():
        print(f"\n{warning}")
    if 2 * reader.dropped[Flaw.CUT_SHORT] > reader.replies:
        print("A model that thinks before it answers runs out of room. Choose one that does not.")
    return 0
