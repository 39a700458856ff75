import os
import re
import shutil
import socket
import sqlite3
from contextlib import ExitStack, closing
from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from django.conf import settings
from django.core.management import call_command

from corpus.models.manifest import SHIPPED
from corpus.models.ngrams import FORWARD
from corpus.models.paths import ascii_copy
from feedback.accounts.hashers import Argon2id
from kanacheck_site.cli import main
from kanacheck_site.data_folder import secret_key
from kanacheck_site.server import addresses
from tests.site.servers import PATIENCE, Site, Visitor


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with Site(tmp_path_factory.mktemp("serve") / "data") as site:
        yield site.serve()


def test_serve_prints_a_set_up_link_that_works_by_any_address(server):
    path = re.search(r"http://\S+(/setup/\S+)", server.log)[1]
    page = Visitor().get(server, path, headers={"Host": "classroom-pc:8000"})
    assert "Make my account" in page.text
    styles = Visitor().get(server, "/static/ui/tokens.css")
    assert styles.headers["Content-Type"].startswith("text/css")


def test_the_open_connections_of_a_class_do_not_shut_out_the_next_student(server):
    with ExitStack() as stack:
        for _connection in range(200):
            stack.enter_context(socket.create_connection(("127.0.0.1", urlsplit(server.url).port)))
        assert Visitor().get(server, "/health/").status_code == 200
    assert "connection limit" not in server.log


def test_too_large_a_request_is_refused_before_it_is_sent(server):
    with closing(HTTPConnection(urlsplit(server.url).netloc, timeout=PATIENCE)) as connection:
        connection.request("POST", "/", headers={"Content-Length": settings.LARGEST_REQUEST + 1})
        assert connection.getresponse().status == 413


def test_too_large_an_upload_gets_our_own_page_once_it_is_sent(server):
    headers = {"Accept-Language": "ja"}
    page = Visitor().post(
        server, "/files/read/", bytes(settings.LARGEST_REQUEST + 1), headers=headers
    )
    assert page.status_code == 413
    assert '<html lang="ja">' in page.text and "50 MB" in page.text


def test_a_taken_port_is_named_and_a_stop_is_clean(site):
    running = site.serve()
    port = urlsplit(running.url).port
    assert f"cannot listen on 127.0.0.1:{port}" in site.run("serve", "--port", port, status=2)
    running.process.terminate()
    assert running.process.wait(PATIENCE) == 0


def test_an_open_site_is_announced_by_addresses_that_can_be_typed(settings):
    *on_the_network, local = addresses("0.0.0.0", 8000)
    assert local == "http://localhost:8000"
    assert not any(re.search(r"//(127|0)\.", address) for address in on_the_network)
    assert addresses("::1", 80) == ["http://[::1]:80"]
    settings.PUBLIC_URL = "https://kana.example.edu"
    assert addresses("0.0.0.0", 8000) == [settings.PUBLIC_URL]


def test_a_data_folder_that_cannot_be_made_is_named(tmp_path):
    (tmp_path / "file").touch()
    assert "Set KANACHECK_DATA_DIR" in Site(tmp_path / "file" / "data").run("serve", status=2)


def test_a_damaged_database_is_named(sqlite_site):
    sqlite_site.folder.mkdir()
    (sqlite_site.folder / "db.sqlite3").write_text("Not a database. " * 100)
    assert "The database could not be read" in sqlite_site.run("serve", status=2)


def test_a_lost_password_is_replaced(site, teacher):
    printed = site.run("reset-password", teacher.username)
    teacher.refresh_from_db()
    assert Argon2id().verify(re.search("is: (.+)", printed)[1], teacher.password)


def test_the_secret_key_is_made_once_for_each_site(tmp_path):
    (tmp_path / "other").mkdir()
    assert secret_key(tmp_path) == secret_key(tmp_path) != secret_key(tmp_path / "other")


def test_the_migrations_match_the_models(db, capsys):
    call_command("makemigrations", "--check", "--dry-run")
    assert "No changes detected" in capsys.readouterr().out


def test_the_first_page_says_who_can_reach_the_site(server):
    path = re.search(r"http://\S+(/setup/\S+)", server.log)[1]
    assert "Only this computer can open this site" in Visitor().get(server, path).text


def test_a_command_names_the_administrator_who_can_download_a_backup(
    site, teacher, other_teacher, tmp_path
):
    assert "has no administrator" in site.run("administrator")
    assert "The teachers are: mori, sato" in site.run("administrator", "nobody", status=2)
    site.run("administrator", "mori")
    assert "The administrator is sato" in site.run("administrator", "Sato")
    server, desk, other = site.serve(), Visitor(teacher), Visitor(other_teacher)
    assert other.get(server, "/school/").status_code == 404
    backup = desk.post(server, "/school/backup/", desk.open_form(server, "/school/")).content
    (tmp_path / "backup").write_bytes(backup)
    with closing(sqlite3.connect(tmp_path / "backup")) as database:
        assert database.execute("SELECT count(*) FROM accounts_user").fetchone() == (2,)
    assert "Sato downloaded a backup" in other.get(server, "/").text


def test_keeping_two_backups_deletes_only_older_dated_ones(site, teacher, tmp_path):
    folder = tmp_path / "backups"
    folder.mkdir()
    names = [
        "before-upgrade-20270101-000000",
        "notes",
        *(f"kanacheck-2027010{n}-000000" for n in (1, 2)),
    ]
    for age, name in enumerate(names):
        (folder / f"{name}.sqlite3").touch()
        os.utime(folder / f"{name}.sqlite3", (age, age))
    newest = Path(site.run("backup", folder, "--keep", 2).strip())
    assert {path.stem for path in folder.iterdir()} == {*names[:2], names[3], newest.stem}


def test_an_old_sqlite_and_a_missing_runtime_are_explained(monkeypatch, capsys):
    monkeypatch.setattr(sqlite3, "sqlite_version_info", (3, 26, 0))
    assert main(["backup"]) == 2
    assert "SQLite 3.31" in capsys.readouterr().err

    def fail(arguments):
        raise ImportError("DLL load failed while importing kenlm")

    monkeypatch.setattr("kanacheck_site.commands.check.run", fail)
    assert main(["check", "-"]) == 2
    assert "Visual C++" in capsys.readouterr().err


def test_a_model_under_a_japanese_name_is_copied_to_where_kenlm_can_open_it(tmp_path):
    (home := tmp_path / "山田").mkdir()
    model = Path(shutil.copy(SHIPPED / FORWARD, home))
    copy = ascii_copy(model, [home, tmp_path / "missing", tmp_path])
    assert (copy.parent, copy.read_bytes()) == (tmp_path, model.read_bytes())
    copy.write_bytes(b"spoilt")
    assert ascii_copy(model, [tmp_path]).read_bytes() == model.read_bytes()
