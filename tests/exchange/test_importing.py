from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest
from django.contrib.auth import authenticate
from django.core import serializers
from django.db import connection
from django.urls import reverse
from django.utils import timezone

from feedback.accounts.models import User
from feedback.accounts.uploads import UPLOADS
from feedback.classes.models import Classroom
from feedback.essays.models import Draft
from feedback.exchange.imports import running
from feedback.exchange.imports.login_slips import slips_of
from feedback.exchange.imports.running import carry_on_imports
from feedback.exchange.models import Import, ImportRow
from tests.exchange.saving import ESSAY, ROSTER, as_csv, as_docx, as_zip, upload


@pytest.fixture
def desk(client_of, teacher):
    return client_of(teacher)


@pytest.fixture
def preview_essays(desk, assignment):
    def preview(files):
        page = upload(desk, reverse("exchange:upload_essays", args=[assignment.pk]), files)
        assert page.status_code == 302
        return Import.objects.first()

    return preview


@pytest.fixture
def preview_roster(desk, classroom):
    def preview(rows):
        url = reverse("exchange:upload_roster", args=[classroom.pk])
        assert upload(desk, url, {"list.csv": as_csv(rows)}).status_code == 302
        return Import.objects.first()

    return preview


@pytest.fixture
def confirm(desk):
    def confirm(batch, *choices, run=True):
        data = {f"row-{r.pk}": choice for r, choice in zip(batch.rows.all(), choices, strict=False)}
        desk.post(reverse("exchange:confirm_import", args=[batch.pk]), data)
        while run and carry_on_imports():
            pass
        return desk.get(batch.get_absolute_url())

    return confirm


@pytest.mark.parametrize(
    ("file", "meant"),
    [
        ("ＳＭＩＴＨ_anna.txt", "Anna Smith"),
        ("Week 2 - Anna Smith (1).txt", "Anna Smith"),
        ("annasmith_1234_essay.txt", "Anna Smith"),
        ("山田花子の作文.txt", "山田 花子"),
        ("山田.txt", "山田 花子"),
        ("jose.txt", "José"),
        ("Anna.txt", None),
        ("Anna Jones.txt", None),
        ("Josephine.txt", None),
        ("Anna Smith and Anna Lee.txt", None),
        ("Kim.txt", None),
        ("kim2.txt", "Kim (2)"),
    ],
)
def test_a_file_is_matched_only_when_one_student_fits(preview_essays, enrol, file, meant):
    for name in ("Anna Smith", "Anna Lee", "山田 花子", "José", "Kim", "Kim (2)"):
        enrol(name)
    student = preview_essays({file: ESSAY.encode()}).rows.get().student
    assert (student and student.display_name) == meant


def test_a_username_tells_namesakes_apart(preview_essays, enrol):
    _first, second = enrol("Kim"), enrol("Kim")
    rows = [["Name", "Email", "Essay"], ["Kim", "kim2@school.example", ESSAY]]
    assert preview_essays({"a.csv": as_csv(rows)}).rows.get().student == second


def test_nothing_is_stored_until_the_teacher_confirms(preview_essays, confirm, student, classmate):
    files = {
        "anna.docx": as_docx(ESSAY),
        "x.txt": "はい".encode(),
        "y.txt": b"y",
        "z.pdf": b"%PDF-",
    }
    batch = preview_essays(files)
    carry_on_imports()
    assert not Draft.objects.exists()
    page = confirm(batch, student.pk, classmate.pk, "", student.pk)
    stored = set(Draft.objects.values_list("essay__student", "text", "checked_at"))
    assert stored == {(student.pk, ESSAY, None), (classmate.pk, "はい", None)}
    assert all(text in page.text for text in ("2 essays added", "y.txt", "z.pdf", "is damaged"))
    assert batch.assignment.essays.count() == 2
    assert not ImportRow.objects.exclude(text="").exists()


def test_importing_again_adds_only_what_is_new(preview_essays, confirm, draft, student):
    files = {"anna.txt": draft.text.encode(), "anna 2.txt": ESSAY.encode()}
    first, second = preview_essays(files), preview_essays(files)
    confirm(first)
    confirm(first)
    assert "2 were already there" in confirm(second).text
    assert [each.text for each in draft.essay.drafts.all()] == [draft.text, ESSAY]


def test_an_import_keeps_what_a_student_is_writing(preview_essays, confirm, essay):
    essay.working_text = "まだ書いています"
    essay.save()
    confirm(preview_essays({"anna.txt": ESSAY.encode()}))
    revision = essay.revision
    essay.refresh_from_db()
    assert (essay.working_text, essay.revision) == ("まだ書いています", revision)
    assert essay.drafts.get().text == ESSAY


def test_essays_can_make_their_own_accounts(preview_essays, confirm, classroom):
    rows = [["Name", "Essay"], ["Cho", "はい"], ["Cho", "いいえ"]]
    confirm(preview_essays({"a.csv": as_csv(rows)}), "new", "new")
    assert classroom.students.get().essays.get().drafts.count() == 2


def test_an_import_stopped_inside_a_row_resumes(preview_essays, confirm, enrol, monkeypatch):
    batch = preview_essays({f"{enrol(name)}.txt": name.encode() for name in ("Al", "Bo", "Cy")})
    confirm(batch, run=False)
    save_draft = running.save_draft

    def save_then_die(essay, text, key, is_imported):
        save_draft(essay, text, key, is_imported)
        if text == "Bo":
            raise SystemExit

    with monkeypatch.context() as patch, pytest.raises(SystemExit):
        patch.setattr(running, "save_draft", save_then_die)
        carry_on_imports(60)
    assert Draft.objects.count() == 1
    assert [carry_on_imports(0), carry_on_imports(0)] == [True, False]
    assert sorted(Draft.objects.values_list("text", flat=True)) == ["Al", "Bo", "Cy"]


def test_workers_that_race_make_each_account_once(
    transactional_db, preview_roster, confirm, classroom
):
    rows = [["Name"], *([f"Sample {number}"] for number in range(15))]
    batches = [preview_roster(rows), preview_roster(rows)]
    for batch in batches:
        confirm(batch, run=False)

    def work(batch):
        try:
            return running.advance(batch, 60)
        finally:
            connection.close()

    with ThreadPoolExecutor(4) as pool:
        assert all(pool.map(work, batches * 2))
    assert classroom.students.count() == User.objects.filter(is_teacher=False).count() == 15


def test_slips_sign_students_in_and_no_password_is_stored(preview_roster, confirm, desk):
    batch = preview_roster(ROSTER)
    confirm(batch)
    page = desk.get(reverse("exchange:slips", args=[batch.pk]))
    slips = page.context["slips"]
    stored = serializers.serialize("json", [batch, *batch.rows.all(), *User.objects.all()])
    assert [[slip.student.display_name, slip.student.username] for slip in slips] == ROSTER[1:]
    assert len({slip.password for slip in slips}) == 3
    for student, password in slips:
        assert authenticate(username=student.username, password=password) == student
        assert password in page.text
        assert password not in stored


def test_a_slip_goes_when_its_password_changes_or_its_week_ends(preview_roster, confirm, desk):
    batch = preview_roster(ROSTER)
    confirm(batch)
    changed = slips_of(batch)[0].student
    changed.set_password("my-own-secret")
    changed.save()
    assert len(slips_of(batch)) == 2
    Import.objects.update(created_at=timezone.now() - timedelta(days=8))
    assert desk.get(reverse("exchange:slips", args=[batch.pk])).status_code == 404
    carry_on_imports()
    assert not Import.objects.exists()
    assert User.objects.count() == 4


def test_a_roster_is_safe_to_repeat(preview_roster, confirm, classroom, student):
    User.objects.create_user("7")
    rows = [["Name", "Username"], ["ANNA", ""], ["Kim", "7"], ["Kim", "8"], ["Kim", "8"]]
    for _time in range(2):
        confirm(preview_roster(rows))
        names = sorted(classroom.students.values_list("display_name", flat=True))
        assert names == ["Anna", "Kim", "Kim (2)"]
    assert not classroom.students.filter(username="7").exists()


def test_a_roster_reuses_only_the_teachers_own_students(
    preview_roster, confirm, classroom, teacher, other_teacher
):
    mine, theirs = User.objects.create_named("Cho"), User.objects.create_named("Dan")
    last_year = Classroom.objects.create(name="Last year")
    last_year.teachers.add(teacher)
    last_year.students.add(mine)
    other_teacher.classes_taught.get().students.add(theirs)
    batch = preview_roster([["Name", "Username"], ["Cho", ""], ["Dan", "dan"]])
    assert [row.student for row in batch.rows.all()] == [mine, None]
    confirm(batch, mine.pk, theirs.pk)
    assert list(classroom.students.all()) == [mine]


def test_a_refused_upload_names_the_file_and_the_limit(desk, assignment, monkeypatch):
    url = reverse("exchange:upload_essays", args=[assignment.pk])
    assert "a.pdf: This file is damaged" in upload(desk, url, {"a.pdf": b"%PDF-"}).text
    assert "Choose a file" in upload(desk, url, {}).text
    assert "500 files" in upload(desk, url, {f"{n}.txt": b"a" for n in range(501)}).text
    monkeypatch.setattr("feedback.exchange.forms.MAX_UPLOAD", 2**20)
    assert "1 MB" in upload(desk, url, {"a.txt": b"a" * (2**20 + 1)}).text
    assert not Import.objects.exists()


RECEIPT = "Name: Zoe Hart (zoehart)\n\nSubmission Field:\n{}\n\nComments:\nNone.\n"
ATTEMPT = "Week_2_zoehart_attempt_2027-01-08-10-00-00"


@pytest.fixture
def school_class(enrol, classroom):
    names = ("Zoe Hart", "Jörg Müller", "Paweł Løkke", "María José Ruiz Díaz", "山﨑 広", "张 伟")
    first, *_others = map(enrol, names)
    classroom.memberships.filter(student=first).update(lms_id="4711", email="zh9@school.example")


@pytest.mark.parametrize(
    ("file", "meant"),
    [
        ("Zoe Hart_88_assignsubmission_file_/essay.txt", "Zoe Hart"),
        ("Hart Zoe_88_assignsubmission_file_my essay.txt", "Zoe Hart"),
        ("Zoe Hart_88_assignsubmission_file/Jörg Müller.txt", None),
        ("Someone Else_89_assignsubmission_file/Zoe Hart.txt", None),
        ("Zoe Hart/Jörg Müller - essay.txt", None),
        ("lokkepawel_LATE_1234_5678_essay-1.txt", "Paweł Løkke"),
        ("mllerjrg_1234_5678_essay.txt", "Jörg Müller"),
        ("newname_4711_5678_essay.txt", "Zoe Hart"),
        (f"{ATTEMPT}_essay.txt", "Zoe Hart"),
        ("zh9.txt", "Zoe Hart"),
        ("Joerg Mueller.txt", "Jörg Müller"),
        ("Maria Ruiz - Week 2.txt", "María José Ruiz Díaz"),
        ("Maria Ruiz Gomez.txt", None),
        ("Zoe Ann Hart.txt", "Zoe Hart"),
        ("山崎廣.txt", "山﨑 広"),
        ("張偉の作文.txt", "张 伟"),
    ],
)
def test_a_platforms_file_goes_to_its_writer_or_to_nobody(
    preview_essays, school_class, file, meant
):
    row = preview_essays({"all.zip": as_zip({file: ESSAY})}).rows.get()
    assert (row.student and row.student.display_name) == meant
    assert meant or row.note


def test_a_name_and_an_address_that_disagree_are_asked_about(preview_essays, school_class):
    rows = [["Name", "Email", "Essay"], ["Jörg Müller (late)", "zh9@school.example", ESSAY]]
    row = preview_essays({"a.csv": as_csv(rows)}).rows.get()
    assert (row.student, row.note) == (None, "More than one student fits: Jörg Müller, Zoe Hart.")


@pytest.mark.parametrize(
    ("files", "drafts"),
    [
        (
            {
                f"{ATTEMPT}.txt": RECEIPT.format("There is no student submission text data."),
                f"{ATTEMPT}_a.docx": as_docx(ESSAY),
            },
            [ESSAY],
        ),
        ({f"{ATTEMPT}.txt": RECEIPT.format("<p>はい。</p><p>いいえ。</p>")}, ["はい。\nいいえ。"]),
        (
            {
                "Zoe Hart_8_assignsubmission_file/a.txt": ESSAY,
                "Zoe Hart_8_assignsubmission_onlinetext/onlinetext.html": "<p>どうぞ。</p>",
            },
            [ESSAY],
        ),
        ({"Zoe (10).txt": "三", "Zoe (2).txt": "二", "Zoe.txt": "一"}, ["一", "二", "三"]),
        ({"Zoe Hart final.txt": "二", "Zoe Hart rough.txt": "一"}, ["一", "二"]),
        (
            {"a.csv": "Timestamp,Name,Essay\n1/20/2027 1:00 PM,Zoe,二\n1/20/2027 9:00 AM,Zoe,一"},
            ["一", "二"],
        ),
    ],
)
def test_only_essays_become_drafts_and_in_order(
    preview_essays, confirm, school_class, files, drafts
):
    confirm(preview_essays({"all.zip": as_zip(files)}))
    assert [draft.text for draft in Draft.objects.all()] == drafts


def test_the_class_list_tells_how_a_zips_names_are_encoded(preview_essays, enrol):
    student = enrol("佘 珺")
    assert (
        preview_essays({"a.zip": as_zip({"佘珺.txt": ESSAY}, "gbk")}).rows.get().student == student
    )


def test_the_teacher_says_which_column_is_what(preview_roster, confirm, desk, classroom):
    batch = preview_roster([["Sukunimi", "Etunimi", "Puhelin"], ["Aalto", "Eino", "555 0100"]])
    assert "No column of names was found" in desk.get(batch.get_absolute_url()).text
    columns = {"column-0": "family", "column-1": "given"}
    desk.post(reverse("exchange:import_columns", args=[batch.pk]), columns)
    confirm(batch, "", "new")
    assert classroom.students.get().display_name == "Eino Aalto"
    assert "555" not in serializers.serialize("json", Import.objects.all())


def test_an_account_can_have_only_so_many_files_read(desk, teacher, client_of, student):
    UPLOADS.spend(teacher.pk, UPLOADS.most)
    url, files = reverse("exchange:read_file"), {"a.txt": ESSAY.encode()}
    assert "Wait 10 minutes" in upload(desk, url, files).json()["error"]
    assert upload(client_of(student), url, files).json() == {"text": ESSAY}
