import re
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path
from threading import Event
from urllib.parse import urlsplit

import pytest
from django.apps import apps
from django.db import connection
from django.urls import reverse

from feedback.accounts.models import User
from feedback.classes.models import Picture
from feedback.essays.models import Draft
from feedback.essays.submitting import save_draft
from feedback.sample.loading import add_sample_class
from kanacheck_site.database.backups import back_up, restore
from kanacheck_site.errors import SiteError
from tests.site.servers import Visitor

pytestmark = pytest.mark.django_db(transaction=True)

_CSRF_TOKEN = re.compile(r'"[A-Za-z0-9]{64}"')


def every_row():
    return {
        model._meta.label: list(model._base_manager.order_by("pk").values())
        for model in apps.get_models(include_auto_created=True)
    }


def alter(path, statement):
    with closing(sqlite3.connect(path, isolation_level=None)) as database:
        database.execute(statement)


@pytest.fixture
def backup(draft, tmp_path):
    return back_up(tmp_path)


def test_a_backup_restored_into_an_empty_folder_gives_the_same_pages(
    site, empty_site, teacher, tmp_path
):
    classroom = add_sample_class(teacher)
    draft = Draft.objects.exclude(returned_at=None).first()
    assignment = draft.essay.assignment
    Picture.objects.update_or_create(
        assignment=assignment, defaults={"content": bytes(range(256)), "content_type": "image/png"}
    )
    teachers, students = Visitor(teacher), Visitor(draft.essay.student)
    pages = [
        (teachers, "/"),
        (teachers, reverse("classes:students", args=[classroom.pk])),
        (teachers, reverse("classes:picture", args=[assignment.pk])),
        (teachers, reverse("review:queue", args=[assignment.pk])),
        (teachers, reverse("review:review", args=[draft.pk])),
        (teachers, reverse("exchange:errors", args=[assignment.pk])),
        (teachers, reverse("drills:list", args=[classroom.pk])),
        (students, classroom.get_absolute_url()),
        (students, reverse("essays:draft", args=[draft.pk])),
    ]
    # With no key given, the one in the backup must be what keeps these two signed in.
    site.folder.mkdir()
    (site.folder / "secret-key").write_text(site.environment.pop("KANACHECK_SECRET_KEY"))
    original = site.serve()
    empty_site.run("restore", site.run("backup", tmp_path).strip())
    restored = empty_site.serve()
    for visitor, path in pages:
        before, after = (visitor.get(server, path) for server in (original, restored))
        assert (before.status_code, after.status_code) == (200, 200), path
        expected = before.text.replace(urlsplit(original.url).netloc, urlsplit(restored.url).netloc)
        assert _CSRF_TOKEN.sub("", after.text) == _CSRF_TOKEN.sub("", expected), path
    new = reverse("classes:new")
    form = teachers.open_form(restored, new) | {"name": "After", "time_zone": "UTC"}
    assert teachers.post(restored, new, form).status_code == 302


def test_a_running_site_is_rolled_back_and_what_it_had_is_kept(site, backup, essay):
    server, visitor = site.serve(), Visitor(essay.student)
    later = reverse("essays:draft", args=[save_draft(essay, "あとの文です。", "k").pk])
    assert "--replace" in site.run("restore", backup, status=2)
    assert visitor.get(server, later).status_code == 200
    displaced = re.search("before is in (.+)", site.run("restore", backup, "--replace"))[1]
    assert Visitor(essay.student).get(server, later).status_code == 404
    restore(Path(displaced), replace=True)
    assert "あとの文です。" in visitor.get(server, later).text


def test_every_row_comes_back_as_it_was(teacher, tmp_path):
    add_sample_class(teacher)
    before = every_row()
    backup = back_up(tmp_path / "名前 #1?.sqlite3")
    User.objects.create_user("later")
    Draft.objects.all().delete()
    restore(backup, replace=True)
    assert every_row() == before


def test_a_backup_made_during_writes_is_of_one_moment(draft, assignment, tmp_path):
    stop = Event()

    def write():
        while not stop.is_set():
            student = User.objects.create_named("Writer")
            save_draft(assignment.essays.create(student=student), "ねこです。", "k")
        connection.close()

    with ThreadPoolExecutor(1) as pool:
        writing = pool.submit(write)
        try:
            backups = [back_up(tmp_path) for _ in range(2)]
        finally:
            stop.set()
        writing.result()
    for backup in backups:
        with closing(sqlite3.connect(backup)) as database:
            assert database.execute("PRAGMA foreign_key_check").fetchall() == []
    restore(backups[-1], replace=True)
    assert Draft.objects.earliest("pk").text == draft.text


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (Path.unlink, "no file"),
        (lambda path: path.write_text("名前,作文\n" * 100, "utf-8"), "not a kanacheck backup"),
        (lambda path: path.write_bytes(b""), "not a kanacheck backup"),
        (lambda path: path.write_bytes(path.read_bytes()[:-9000]), "damaged"),
        (lambda path: alter(path, "DROP TABLE django_migrations"), "not a kanacheck backup"),
        (lambda path: alter(path, "UPDATE django_migrations SET name = 'next'"), "newer release"),
    ],
    ids=["missing", "text", "empty", "cut short", "another program's", "newer"],
)
def test_a_bad_backup_is_refused_and_changes_nothing(backup, spoil, message):
    before = every_row()
    spoil(backup)
    with pytest.raises(SiteError, match=message):
        restore(backup, replace=True)
    assert every_row() == before


def test_a_backup_is_private_and_overwrites_nothing(backup, tmp_path):
    assert backup.stat().st_mode & 0o077 == 0
    with pytest.raises(SiteError, match="already there"):
        back_up(backup)
    with pytest.raises(SiteError, match="no folder"):
        back_up(tmp_path / "unplugged" / "site.sqlite3")
    assert {back_up(tmp_path), backup} == set(tmp_path.iterdir())


def test_the_wrong_folder_is_not_backed_up_as_if_it_were_the_site(empty_site):
    assert "There is no site" in empty_site.run("backup", status=2)
