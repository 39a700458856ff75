"""Add a sample class, with the accounts teacher, student1, student2 and so on."""

import sys
from argparse import ArgumentParser, Namespace


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--password", required=True, help="for all of the sample accounts")


def run(arguments: Namespace) -> int:
    from kanacheck_site.startup import load_checker, start_django

    start_django()
    load_checker()

    from feedback.sample.demo import DemoError, load_demo

    try:
        classroom = load_demo(arguments.password)
    except DemoError as error:
        print(f"kanacheck demo: {error}", file=sys.stderr)
        return 2
    print(f"{classroom} is ready. Its code is {classroom.join_code}.")
    print("Run `kanacheck serve`, and sign in as teacher, student1, student2, ...")
    return 0
