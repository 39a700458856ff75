from datetime import UTC, datetime

import pytest
from django.urls import reverse


@pytest.fixture
def set_assignment(client_of, teacher, classroom):
    url = reverse("classes:new_assignment", args=[classroom.pk])
    return lambda **fields: client_of(teacher).post(
        url, {"title": "夏休み", "reveal": 3, **fields}, follow=True
    )


def test_a_due_date_is_in_the_time_zone_of_the_class(set_assignment, classroom):
    assert "6 p.m." in set_assignment(due_at="2030-04-01T18:00").text
    assert classroom.assignments.get().due_at == datetime(2030, 4, 1, 9, tzinfo=UTC)


def test_a_length_range_cannot_be_upside_down(set_assignment, classroom):
    assert "less than the fewest" in set_assignment(min_length=200, max_length=100).text
    assert not classroom.assignments.exists()


def test_each_reader_sees_their_own_progress(client_of, teacher, student, classmate, draft):
    url = draft.essay.assignment.classroom.get_absolute_url()
    assert "1 to review" in client_of(teacher).get(url).text
    assert reverse("essays:draft", args=[draft.pk]) in client_of(student).get(url).text
    assert "Not started" in client_of(classmate).get(url).text
