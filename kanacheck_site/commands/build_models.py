"""Build the language models from text files (plain, gz or xz)."""

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("files", nargs="+", type=Path, metavar="FILE", help="correct Japanese")
    parser.add_argument("--output", required=True, type=Path, metavar="FOLDER")
    parser.add_argument(
        "--credits", type=Path, metavar="TOML", help="each source's credit and licence"
    )
    parser.add_argument("--licence", default="", help="the licence of the models, for the manifest")


def run(arguments: Namespace) -> int:
    from corpus.build.kenlm_tools import BuildError
    from corpus.build.models import CREDITS, build_models
    from corpus.files.plain import TextError

    try:
        credits = arguments.credits or CREDITS
        manifest = build_models(arguments.files, arguments.output, credits, arguments.licence)
    except (BuildError, TextError, OSError) as error:
        print(f"kanacheck build-models: {error}", file=sys.stderr)
        return 2
    for name in manifest.files:
        print(f"{name:20} {(arguments.output / name).stat().st_size / 1e6:6.1f} MB")
    print(f"To use these models, set KANACHECK_MODEL_DIR={arguments.output.resolve()}")
    return 0
