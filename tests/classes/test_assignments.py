from datetime import UTC, datetime

import pytest
from django.urls import reverse

from feedback.essays.models import Draft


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
    assert "Not submitted" in client_of(classmate).get(url).text


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"due_at": "0001-01-01T00:00"}, "Check the year"),
        ({"due_at": "9999-12-31T23:59"}, "Check the year"),
        ({"max_length": 0}, "For no limit"),
        ({"min_length": 20_001}, "at most 20000"),
    ],
)
def test_impossible_terms_are_named_and_the_prompt_is_kept(
    set_assignment, classroom, fields, cause
):
    page = set_assignment(prompt="どこへ行きましたか。", **fields).text
    assert cause in page
    assert "どこへ行きましたか。" in page
    assert not classroom.assignments.exists()


def test_the_second_of_two_edits_is_warned_before_it_overwrites(client_of, teacher, assignment):
    def save(title, version):
        url = reverse("classes:edit_assignment", args=[assignment.pk])
        fields = {"title": title, "reveal": 0, "seen_version": version}
        response = client_of(teacher).post(url, fields)
        assignment.refresh_from_db()
        return response

    save("一", 0)
    warned = save("二", 0)
    assert "Someone changed this" in warned.text
    assert 'value="二"' in warned.text
    assert assignment.title == "一"
    save("二", warned.context["form"]["seen_version"].value())
    assert assignment.title == "二"


def test_deleting_essays_needs_agreement_to_their_number(client_of, teacher, classmate, draft):
    assignment = draft.essay.assignment
    assignment.essays.create(student=classmate, working_text="きのう")
    url = reverse("classes:delete_assignment", args=[assignment.pk])
    for agreed in ({}, {"essays": 1}):
        assert "Nothing was deleted" in client_of(teacher).post(url, agreed).text
        assert Draft.objects.exists()
    client_of(teacher).post(url, {"essays": 2})
    assert not Draft.objects.exists()
    assert not assignment.classroom.assignments.exists()


def test_opening_the_editor_is_not_beginning(client_of, teacher, student, assignment):
    def pages():
        routes = ("classes:edit_assignment", "classes:delete_assignment", "review:queue")
        return [client_of(teacher).get(reverse(route, args=[assignment.pk])) for route in routes]

    client_of(student).get(reverse("essays:write", args=[assignment.pk]))
    edit, delete, queue = pages()
    assert "has begun" not in edit.text
    assert "Nobody has begun it" in delete.text
    assert [row.status for row in queue.context["rows"]] == ["not-started"]

    assignment.essays.update(working_text="きのう")
    edit, delete, queue = pages()
    assert "1 student has begun" in edit.text
    assert "Nobody has begun it" not in delete.text
    assert [row.status for row in queue.context["rows"]] == ["writing"]
