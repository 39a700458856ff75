"""The Japanese catalogue. If one of these fails, run `make messages` and fill the gaps."""

import os
import re
import shutil
import subprocess
import sys
from collections import Counter
from pathlib import Path

import polib
import pytest

ROOT = Path(__file__).parents[2]
CATALOGUE = Path("locale/ja/LC_MESSAGES/django.po")
PO = ROOT / "kanacheck_site" / CATALOGUE
PLACEHOLDER_OR_TAG = re.compile(r"%\(\w+\)[sd]|%[sd%]|\{\w*\}|<[^>]+>")


def key(entry):
    return entry.msgctxt, entry.msgid, entry.msgid_plural


def japanese(entry):
    return entry.msgstr_plural[0] if entry.msgid_plural else entry.msgstr


@pytest.fixture(scope="module")
def catalogue():
    return polib.pofile(PO)


@pytest.fixture
def messages_in_source(tmp_path):
    if not shutil.which("xgettext"):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("GNU gettext is not on PATH")
    # From a copy, because makemessages writes beside the files that it reads.
    not_source = shutil.ignore_patterns("data", "locale", "static", "__pycache__")
    for folder in ("corpus", "feedback", "kanacheck_site", "templates"):
        shutil.copytree(ROOT / folder, tmp_path / folder, ignore=not_source)
    (tmp_path / "locale").mkdir()
    environment = {
        name: os.environ[name] for name in os.environ.keys() - {"DJANGO_SETTINGS_MODULE"}
    }
    command = [sys.executable, "-m", "django", "makemessages", "--locale", "ja"]
    subprocess.run(command, cwd=tmp_path, env=environment, check=True)
    return polib.pofile(tmp_path / CATALOGUE)


def test_the_catalogue_has_just_the_messages_of_the_source(catalogue, messages_in_source):
    assert set(map(key, catalogue)) == set(map(key, messages_in_source))


def test_every_message_is_translated(catalogue):
    assert [entry.msgid for entry in catalogue if not entry.translated()] == []


def test_translations_keep_their_placeholders_and_tags(catalogue):
    for entry in catalogue:
        expected = Counter(PLACEHOLDER_OR_TAG.findall(entry.msgid_plural or entry.msgid))
        assert Counter(PLACEHOLDER_OR_TAG.findall(japanese(entry))) == expected, entry.msgid


def test_the_compiled_catalogue_is_up_to_date(catalogue):
    compiled = polib.mofile(PO.with_suffix(".mo"))
    assert {key(entry): japanese(entry) for entry in compiled} == {
        key(entry): japanese(entry) for entry in catalogue
    }
