"""Databases saved by each release. Their passwords, data and addresses must keep working."""

import gzip
import sqlite3
from contextlib import closing

import pytest

from tests.site.save_site import PASSWORD, SAVED
from tests.site.servers import Visitor

RELEASES = ["0.1.0", "0.2.0"]


@pytest.fixture(params=RELEASES)
def saved(request, tmp_path):
    path = tmp_path / "saved.sqlite3"
    path.write_bytes(gzip.decompress((SAVED / f"{request.param}.sqlite3.gz").read_bytes()))
    return path


def assert_all_there(server, saved):
    with closing(sqlite3.connect(saved)) as database:
        assignments = database.execute("SELECT id, title FROM classes_assignment").fetchall()
        drills = database.execute("SELECT id, title FROM drills_drill").fetchall()
        returned = database.execute(
            """SELECT draft.id, draft.comment FROM essays_draft draft
               JOIN essays_essay essay ON essay.id = draft.essay_id
               JOIN accounts_user student ON student.id = essay.student_id
               WHERE student.username = 'student1' AND returned_at IS NOT NULL"""
        ).fetchall()
        fixes = database.execute(
            """SELECT draft_id, coalesce(teacher_fix, replacement, '') FROM essays_flag
               WHERE verdict = 'accepted' AND draft_id = ?""",
            [returned[0][0]],
        ).fetchall()
    teacher = Visitor().sign_in(server, "teacher", PASSWORD)
    student = Visitor().sign_in(server, "student1", PASSWORD)
    for visitor, address, rows in (
        (teacher, "/assignments/{}/", assignments),
        (teacher, "/drills/{}/", drills),
        (teacher, "/drafts/{}/review/", returned),
        (student, "/drafts/{}/", returned),
        (teacher, "/drafts/{}/print/", fixes),
    ):
        assert rows, address
        for pk, words in rows:
            page = visitor.get(server, address.format(pk))
            assert page.status_code == 200, address
            assert words in page.text, address


def test_serve_opens_it(sqlite_site, saved):
    sqlite_site.folder.mkdir()
    (sqlite_site.folder / "db.sqlite3").write_bytes(saved.read_bytes())
    assert_all_there(sqlite_site.serve(), saved)


def test_restore_takes_it(empty_site, saved):
    empty_site.run("restore", saved)
    assert_all_there(empty_site.serve(), saved)


@pytest.mark.parametrize("saved", ["0.1.0"], indirect=True)
def test_the_earliest_teachers_become_owners_and_the_oldest_real_one_administrator(
    sqlite_site, saved
):
    columns = (
        "id, username, is_active, created_at, "
        "password, display_name, is_teacher, is_sample, language"
    )
    with closing(sqlite3.connect(saved, isolation_level=None)) as database:
        database.executescript(
            f"""INSERT INTO accounts_user ({columns}) VALUES
                    (101, 'closed', 0, '2020-01-01', '', '', 1, 0, ''),
                    (102, 'later', 1, '2040-02-01', '', '', 1, 0, ''),
                    (103, 'oldest', 1, '2040-01-01', '', '', 1, 0, '');
                DELETE FROM classes_classroom_teachers;
                INSERT INTO classes_classroom_teachers (classroom_id, user_id)
                    VALUES (1, 103), (1, 101), (1, 102)"""
        )
    sqlite_site.run("restore", saved)
    assert "The administrator is oldest." in sqlite_site.run("administrator")
    with closing(sqlite3.connect(sqlite_site.folder / "db.sqlite3")) as database:
        assert database.execute("SELECT owner_id FROM classes_classroom").fetchall() == [(103,)]
