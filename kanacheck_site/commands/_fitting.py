"""What the commands that build, fit and measure models share."""

import sys
from argparse import ArgumentParser
from collections.abc import Callable
from pathlib import Path


def add_fitting_arguments(parser: ArgumentParser, *, needs_corpus: bool) -> None:
    parser.add_argument("files", nargs="+", type=Path, metavar="FILE", help="labelled text")
    parser.add_argument("--part", choices=("all", "fit"), default="all", help="fit: two thirds")
    parser.add_argument(
        "--corpus",
        nargs="+",
        type=Path,
        default=[],
        required=needs_corpus,
        metavar="FILE",
        help="the files that the models were built from, to make errors in",
    )
    parser.add_argument("--seed", type=int, default=0)


def exit_code(command: str, work: Callable[[], None], extra: str = "train") -> int:
    """0 once the work is done, or 2 with the cause on standard error."""
    from corpus.build.kenlm_tools import BuildError
    from corpus.models.manifest import ModelError

    try:
        work()
    except ModuleNotFoundError as error:
        print(f"kanacheck {command}: {error}. Install the `{extra}` extra.", file=sys.stderr)
        return 2
    except (ValueError, BuildError, ModelError, OSError) as error:
        print(f"kanacheck {command}: {error}", file=sys.stderr)
        return 2
    return 0
