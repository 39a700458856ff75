"""Give an account a new password and print it. For a teacher who has lost theirs."""

import sys
from argparse import ArgumentParser, Namespace


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("username", metavar="USERNAME")


def run(arguments: Namespace) -> int:
    from kanacheck_site.startup import start_django

    start_django()

    from feedback.accounts.models import User
    from feedback.accounts.passwords import reset_password

    try:
        user = User.objects.get_by_natural_key(arguments.username)
    except User.DoesNotExist:
        print(f"kanacheck reset-password: {_not_found(arguments.username)}", file=sys.stderr)
        return 2
    print(f"The new password for {user.username} is: {reset_password(user)}")
    print("Sign in with it, then choose your own on the account page.")
    return 0


def _not_found(username: str) -> str:
    from feedback.accounts.models import User

    teachers = User.objects.filter(is_teacher=True).order_by("username")
    if names := ", ".join(teachers.values_list("username", flat=True)):
        return f"No account is called {username}. The teachers are: {names}"
    return "This site has no teacher. Is KANACHECK_DATA_DIR or DATABASE_URL as it is for `serve`?"
