import logging
import sqlite3

import pytest
from django.db import OperationalError
from django.test import Client
from django.urls import reverse

from feedback.accounts.first_teacher import setup_path, setup_token
from feedback.essays.views import writing
from feedback.pages import account

SECRET = "ひみつの作文です。"


@pytest.fixture
def log(caplog):
    """What the site's own formatter writes."""
    (handler,) = (h for h in logging.getLogger().handlers if h.name == "console")
    return lambda: "\n".join(map(handler.format, caplog.records))


def fail(*args):
    try:
        raise KeyError(SECRET)
    except KeyError as error:
        raise ValueError(SECRET) from error


def test_a_crash_is_logged_by_type_and_place_without_the_essay(log, monkeypatch, essay):
    monkeypatch.setattr(writing, "save_draft", fail)
    client = Client(raise_request_exception=False)
    client.force_login(essay.student)
    client.post(reverse("essays:write", args=[essay.assignment_id]), {"text": SECRET, "key": "k"})
    for part in ("500 POST /assignments/<int:pk>/write/", "ValueError", "KeyError", "in fail"):
        assert part in log()
    assert SECRET not in log()


def test_a_token_in_the_address_is_not_logged(log, monkeypatch, db):
    monkeypatch.setattr(account, "needs_setup", fail)
    Client(raise_request_exception=False).get(f"{setup_path()}?apiKey=sesame")
    logging.getLogger("waitress").error(f"Exception while serving {setup_path()}")
    assert "500 GET /setup/<str:token>/" in log()
    assert "Exception while serving" in log()
    assert setup_token() not in log()
    assert "sesame" not in log()


@pytest.mark.parametrize(
    ("error", "kept"),
    [
        (OperationalError("database or disk is full"), "disk is full"),
        (OperationalError(f"Could not decode to UTF-8 column 'text' with text '{SECRET}'"), "UTF"),
        (sqlite3.IntegrityError(f"Failing row contains ({SECRET})"), "IntegrityError"),
        (OSError(28, "No space left on device", f"{SECRET}.txt"), "No space left"),
    ],
)
def test_a_fault_that_can_be_mended_is_named(log, error, kept):
    logging.getLogger("kanacheck_site").error("Failed", exc_info=error)
    assert kept in log()
    assert SECRET not in log()
