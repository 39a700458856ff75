"""Name the teacher who is to be the site's administrator, or print who is."""

from argparse import ArgumentParser, Namespace


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("username", nargs="?", metavar="USERNAME")


def run(arguments: Namespace) -> int:
    from kanacheck_site.startup import start_django

    start_django()

    from django.conf import settings

    from feedback.accounts.first_teacher import needs_setup, setup_path
    from feedback.accounts.models import User

    if arguments.username:
        _name(arguments.username)
    administrator = User.objects.filter(is_administrator=True).first()
    if administrator:
        print(f"The administrator is {administrator.username}.")
    elif needs_setup():
        print(f"To set up the first teacher, open {settings.PUBLIC_URL}{setup_path()}")
    else:
        print("This site has no administrator. Name a teacher: kanacheck administrator USERNAME")
    return 0


def _name(username: str) -> None:
    from django.db import transaction

    from feedback.accounts.events import record
    from feedback.accounts.models import Action, User, fold_name
    from kanacheck_site.errors import SiteError

    teachers = User.objects.filter(is_teacher=True, is_active=True).order_by("username")
    new = teachers.filter(username=fold_name(username)).first()
    if not new:
        names = ", ".join(teachers.values_list("username", flat=True)) or "none"
        raise SiteError(
            f"No teacher's open account is called {username}. The teachers are: {names}"
        )
    with transaction.atomic():
        record(Action.NAMED, None, new, also_tell=teachers)
        User.objects.filter(is_administrator=True).update(is_administrator=False)
        teachers.filter(pk=new.pk).update(is_administrator=True)
