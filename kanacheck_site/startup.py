"""Getting Django ready, for the commands that need it."""

import os

import django
from django.core.exceptions import ImproperlyConfigured
from django.core.management import call_command
from django.db import DatabaseError

from feedback.checker import ModelError, check


class StartupError(Exception):
    """The site cannot start. The message says why."""


def use_settings() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "kanacheck_site.settings")


def start_django() -> None:
    """Load the settings and bring the database up to date."""
    use_settings()
    try:
        django.setup()
        call_command("migrate", interactive=False, verbosity=0)
    except OSError as error:
        raise StartupError(f"{error}. Set KANACHECK_DATA_DIR to a folder you can write.") from error
    except (DatabaseError, ImproperlyConfigured) as error:
        raise StartupError(f"The database cannot be opened: {error}") from error


def load_checker() -> None:
    """Loading the models at the start reports a damaged one there, not to the first student."""
    try:
        check("こんにちは。", "teacher")
    except ModelError as error:
        raise StartupError(str(error)) from error
