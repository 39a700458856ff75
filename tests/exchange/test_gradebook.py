import csv
import io

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from django.utils import timezone

from feedback.essays.submitting import save_draft
from feedback.exchange.imports.running import carry_on_imports
from feedback.exchange.models import Import


@pytest.fixture
def marks(classroom, student, classmate, enrol):
    """Anna has an e-mail, Ben an ID, and Cleo neither."""
    cleo = enrol("Cleo")
    classroom.memberships.filter(student=student).update(email="anna@example.org")
    classroom.memberships.filter(student=classmate).update(lms_id="007")
    first, second, text = (
        classroom.assignments.create(title=title, marking=marking)
        for title, marking in (("週末 (2)", "points"), ("週末 2", "points"), ("夏", "text"))
    )
    classroom.assignments.create(title="日記", marking="none")
    for assignment, writer, mark, is_returned in (
        (first, student, "6", True),
        (first, student, "8.5", True),
        (first, student, "10", False),
        (first, classmate, "0", True),
        (first, cleo, "7", True),
        (second, student, "B+", True),
        (second, classmate, "9", False),
        (text, student, "A", True),
    ):
        essay, _created = assignment.essays.get_or_create(student=writer)
        draft = save_draft(essay, "はい。", mark)
        draft.mark, draft.returned_at = mark, timezone.now() if is_returned else None
        draft.save()
    drill = classroom.drills.create(title="て形", published_at=timezone.now(), withdrawn_count=1)
    for _question in range(3):
        drill.questions.create(kind="gap", category="te-form")
    drill.attempts.create(student=student, finished_at=timezone.now(), score=3, out_of=4)
    drill.attempts.create(student=classmate, finished_at=timezone.now(), score=3, out_of=3)
    classroom.drills.create(title="Not published")


@pytest.fixture
def rows(client_of, teacher, classroom):
    def rows(route, **query):
        response = client_of(teacher).get(reverse(f"exchange:{route}", args=[classroom.pk]), query)
        return list(csv.reader(io.StringIO(response.content.decode("utf-8-sig"))))

    return rows


def test_the_spreadsheet_has_every_returned_mark(marks, rows):
    assert rows("gradebook_csv") == [
        ["Name", "Username", "E-mail", "LMS ID", "週末 (2) / 10", "週末 2 / 10", "夏", "て形 / 4"],
        ["Anna", "anna", "anna@example.org", "", "8.5", "B+", "A", "3"],
        ["Ben", "ben", "", "007", "0", "", "", "4"],
        ["Cleo", "cleo", "", "", "7", "", "", ""],
    ]


def test_moodle_gets_numbers_and_only_rows_that_it_can_match(marks, rows):
    header = ["Name", "Email address", "ID number", "週末 2", "週末 2 2", "て形"]
    assert rows("moodle_marks") == [header, ["Anna", "anna@example.org", "", "8.5", "", "3"]]
    assert rows("moodle_marks", by="id") == [header, ["Ben", "", "007", "0", "", "4"]]


def test_canvas_gets_its_header_rows(marks, rows):
    assert rows("canvas_marks") == [
        ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", "週末 2", "週末 2 2", "て形"],
        ["Points Possible", "", "", "", "", "10", "10", "4"],
        ["Anna", "", "", "anna@example.org", "", "8.5", "", "3"],
        ["Ben", "", "007", "007", "", "0", "", "4"],
    ]
    assert rows("canvas_marks", by="canvas-id")[-1][:4] == ["Ben", "007", "", ""]


def test_the_page_warns_of_students_with_neither(marks, client_of, teacher, classroom):
    page = client_of(teacher).get(reverse("exchange:gradebook", args=[classroom.pk]))
    assert [str(one) for one in page.context["unknown"]] == ["Cleo"]
    assert ">(9)<" in page.text


def identities(classroom):
    return list(classroom.memberships.order_by("pk").values_list("email", "lms_id"))


def test_they_can_be_typed_and_no_two_may_be_the_same(
    classroom, student, classmate, client_of, teacher
):
    url, client = reverse("exchange:identities", args=[classroom.pk]), client_of(teacher)
    client.post(
        url, {f"email-{student.pk}": "ａ＠example.org ", f"lms_id-{classmate.pk}": "００７"}
    )
    assert identities(classroom) == [("a@example.org", ""), ("", "007")]
    assert "Another student" in client.post(url, {f"email-{classmate.pk}": "A@example.org"}).text
    assert "valid email" in client.post(url, {f"email-{classmate.pk}": "ben"}).text
    assert identities(classroom) == [("a@example.org", ""), ("", "007")]


@pytest.mark.parametrize(
    "table",
    [
        "Name,Email address,ID number\nAnna,a@example.org,s1\nCleo,,s2\n",
        "Student,ID,SIS User ID,SIS Login ID\nAnna,55,s1,a@example.org\nCleo,56,s2,\n",
    ],
)
def test_a_class_list_brings_them_for_old_and_new_students(
    classroom, student, client_of, teacher, table
):
    client, upload = client_of(teacher), SimpleUploadedFile("list.csv", table.encode())
    client.post(reverse("exchange:upload_roster", args=[classroom.pk]), {"upload": upload})
    client.post(reverse("exchange:confirm_import", args=[Import.objects.get().pk]))
    while carry_on_imports():
        pass
    assert identities(classroom) == [("a@example.org", "s1"), ("", "s2")]
