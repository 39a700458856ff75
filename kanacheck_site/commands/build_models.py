"""Build the language models from text files (plain, gz or xz)."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from kanacheck_site.commands._fitting import exit_code


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("files", nargs="+", type=Path, metavar="FILE", help="correct Japanese")
    parser.add_argument("--output", required=True, type=Path, metavar="FOLDER")
    parser.add_argument(
        "--credits", type=Path, metavar="TOML", help="each source's credit and licence"
    )
    parser.add_argument("--licence", default="", help="the licence of the models, for the manifest")


def run(arguments: Namespace) -> int:
    return exit_code("build-models", lambda: _build_models(arguments))


def _build_models(arguments: Namespace) -> None:
    from corpus.build.models import CREDITS, build_models

    credits = arguments.credits or CREDITS
    manifest = build_models(arguments.files, arguments.output, credits, arguments.licence)
    for name in manifest.files:
        print(f"{name:20} {(arguments.output / name).stat().st_size / 1e6:6.1f} MB")
    print(f"To use these models, set KANACHECK_MODEL_DIR={arguments.output.resolve()}")
