import shutil
import subprocess
import sys
from datetime import timedelta
from types import SimpleNamespace

import pytest
from django.db import OperationalError, connection
from django.utils import timezone

from feedback.accounts.models import User
from feedback.essays.submitting import save_draft
from tests.site.servers import CHECKOUT


@pytest.fixture(autouse=True)
def room(monkeypatch):
    """Sets the free megabytes of a disk of 20 GB."""

    def room(free):
        usage = SimpleNamespace(free=free * 2**20, total=20 * 2**30)
        monkeypatch.setattr(shutil, "disk_usage", lambda path: usage)

    room(5000)
    return room


def test_it_tells_anyone_how_far_behind_the_checker_is(client, essay):
    idle = {"status": "ok", "unchecked_drafts": 0, "longest_wait": 0}
    assert client.get("/health").json() == idle
    save_draft(essay, "ねこです。", "k")
    essay.drafts.update(submitted_at=timezone.now() - timedelta(hours=1))
    report = client.get("/health/").json()
    assert (report["unchecked_drafts"], report["longest_wait"] // 3600) == (1, 1)


def test_it_fails_when_the_database_does(client, db):
    def unreachable(*args):
        raise OperationalError("the connection is lost")

    with connection.execute_wrapper(unreachable):
        assert client.get("/health/").status_code == 503


def test_it_fails_when_the_database_cannot_be_written(client, db):
    def read_only(execute, sql, *rest):
        if sql.startswith(("INSERT", "UPDATE")):
            raise OperationalError("database or disk is full")
        return execute(sql, *rest)

    with connection.execute_wrapper(read_only):
        reply = client.get("/health/")
    assert (reply.status_code, reply.json()["status"]) == (503, "cannot write")


def test_the_administrator_is_warned_before_the_disk_is_full(room, client_of, teacher, student):
    User.objects.filter(pk=teacher.pk).update(is_administrator=True)
    hers, theirs = client_of(teacher), client_of(student)
    assert "disk" not in hers.get("/").text
    room(300)
    assert "has only 300.0\xa0MB left" in hers.get("/").text
    assert "disk" not in theirs.get("/").text
    reply = theirs.get("/health/")
    assert (reply.status_code, reply.json()["warning"]) == (200, "disk nearly full")
    room(0)
    reply = theirs.get("/health/")
    assert (reply.status_code, reply.json()["status"]) == (503, "disk full")


_ON_A_FULL_DISK = """
mount -t tmpfs -o size=4m tmpfs "$KANACHECK_DATA_DIR" || exit
"$0" -m kanacheck_site administrator
cat /dev/zero >"$KANACHECK_DATA_DIR/filler"
"$0" -m kanacheck_site backup "$1"
"""


def test_a_backup_to_elsewhere_works_on_a_disk_that_is_really_full(sqlite_site, tmp_path):
    # The small disk exists only for this shell.
    private = ["unshare", "--map-root-user", "--mount", "sh", "-c"]
    sqlite_site.folder.mkdir()
    trial = [*private, 'mount -t tmpfs tmpfs "$0"', sqlite_site.folder]
    if not shutil.which("unshare") or subprocess.run(trial, check=False).returncode:
        pytest.skip("This system cannot make a small disk")
    command = [*private, _ON_A_FULL_DISK, sys.executable, tmp_path / "backup"]
    done = subprocess.run(
        command, env=sqlite_site.environment, cwd=CHECKOUT, capture_output=True, check=False
    )
    assert (done.returncode, b"No space left" in done.stderr) == (0, True), done.stderr
    sqlite_site.run("restore", tmp_path / "backup")
