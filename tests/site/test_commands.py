import os
import re
import socket
import subprocess
import sys
from itertools import islice
from urllib.request import ProxyHandler, Request, build_opener

import pytest
from django.core.management import call_command

from kanacheck_site.data_folder import secret_key


@pytest.fixture
def start(tmp_path):
    ignored = ("DJANGO_SETTINGS_MODULE", "DATABASE_URL")
    environment = {name: value for name, value in os.environ.items() if name not in ignored}
    started = []

    def start(*arguments, folder=tmp_path):
        process = subprocess.Popen(
            [sys.executable, "-m", "kanacheck_site", *arguments],
            env={**environment, "KANACHECK_DATA_DIR": str(folder)},
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
        )
        started.append(process)
        return process

    yield start
    for process in started:
        process.kill()
        process.communicate()


def test_serve_prints_a_set_up_link_that_works_by_any_address(start, tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    printed = "".join(islice(start("serve", "--port", str(port)).stdout, 6))
    link = re.search(r"http://\S+/setup/\S+", printed)[0]
    opener = build_opener(ProxyHandler({}))
    with opener.open(Request(link, headers={"Host": "classroom-pc:8000"})) as page:
        assert "Make my account" in page.read().decode()
    with opener.open(f"http://127.0.0.1:{port}/static/ui/tokens.css") as styles:
        assert styles.headers.get_content_type() == "text/css"
    assert (tmp_path / "db.sqlite3").exists()


def test_a_data_folder_that_cannot_be_made_is_named(start, tmp_path):
    (tmp_path / "file").touch()
    process = start("serve", folder=tmp_path / "file" / "data")
    assert "Set KANACHECK_DATA_DIR" in process.stdout.read()
    assert process.wait() == 2


def test_the_secret_key_is_made_once_for_each_site(tmp_path):
    (tmp_path / "other").mkdir()
    assert secret_key(tmp_path) == secret_key(tmp_path) != secret_key(tmp_path / "other")


def test_the_migrations_match_the_models(db, capsys):
    call_command("makemigrations", "--check", "--dry-run")
    assert "No changes detected" in capsys.readouterr().out
