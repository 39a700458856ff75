import re
import socket
from contextlib import ExitStack, closing
from http.client import HTTPConnection
from urllib.parse import urlsplit

import pytest
from django.conf import settings
from django.contrib.auth.hashers import PBKDF2PasswordHasher
from django.core.management import call_command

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
    assert PBKDF2PasswordHasher().verify(re.search("is: (.+)", printed)[1], teacher.password)


def test_the_secret_key_is_made_once_for_each_site(tmp_path):
    (tmp_path / "other").mkdir()
    assert secret_key(tmp_path) == secret_key(tmp_path) != secret_key(tmp_path / "other")


def test_the_migrations_match_the_models(db, capsys):
    call_command("makemigrations", "--check", "--dry-run")
    assert "No changes detected" in capsys.readouterr().out
