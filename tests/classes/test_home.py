from datetime import timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone

from feedback.accounts.models import User
from feedback.essays.models import Draft, Essay
from feedback.essays.submitting import save_draft


def test_a_teacher_sees_essays_whose_newest_draft_is_waiting(
    client_of, teacher, other_teacher, student, classmate, enrol, assignment, returned_draft
):
    returned_draft(student, "一。")
    save_draft(returned_draft(classmate, "一。").essay, "二。", "revised")
    twice = assignment.essays.create(student=enrol("Chie"))
    save_draft(twice, "一。", "first")
    save_draft(twice, "二。", "second")
    assert "2 to review" in client_of(teacher).get("/").text
    assert "Nothing is waiting" in client_of(other_teacher).get("/").text


def test_a_student_sees_what_is_due_soonest_first_and_what_is_back(
    client_of, classroom, student, classmate, returned_draft
):
    now, day = timezone.now(), timedelta(days=1)
    for title, due_at in (("any time", None), ("tomorrow", now + day), ("yesterday", now - day)):
        classroom.assignments.create(title=title, due_at=due_at).essays.create(student=student)
    own = returned_draft(student, "一。")
    returned_draft(classmate, "二。")
    page = client_of(student).get("/")
    assert list(map(str, page.context["to_write"])) == ["yesterday", "tomorrow", "any time"]
    assert page.text.count("Overdue") == 1
    assert list(page.context["returned"]) == [own]


def test_an_archived_class_asks_nothing_of_anyone(client_of, teacher, classmate, classroom, essay):
    save_draft(essay, "一。", "first")
    classroom.archived = True
    classroom.save()
    assert not client_of(teacher).get("/").context["to_review"]
    assert not client_of(classmate).get("/").context["to_write"]


def fill(assignment, numbers):
    students = User.objects.bulk_create(User(username=f"s{n}", display_name=n) for n in numbers)
    assignment.classroom.students.add(*students)
    essays = Essay.objects.bulk_create(Essay(student=s, assignment=assignment) for s in students)
    Draft.objects.bulk_create(Draft(essay=essay, number=1, text="一。") for essay in essays)


@pytest.mark.parametrize("route", ["home", "classroom", "students", "settings", "projector"])
def test_queries_do_not_grow_with_the_class(client_of, teacher, assignment, route):
    url = "/" if route == "home" else reverse(f"classes:{route}", args=[assignment.classroom_id])
    client, counts = client_of(teacher), []
    for numbers in (range(30), range(30, 300)):
        fill(assignment, numbers)
        with CaptureQueriesContext(connection) as queries:
            assert client.get(url).status_code == 200
        counts.append(len(queries))
    assert counts[0] == counts[1]
