import pytest
from django.urls import reverse

RUBRIC = [["Content", 5], ["Grammar", 10]]


@pytest.fixture
def draft(flagged, student):
    return flagged(student, "はい。")


@pytest.fixture
def mark(send, draft):
    def mark(after, key="mark", before=""):
        reply = send(draft, {"key": key, "before": before, "after": after}).json()
        draft.refresh_from_db()
        return reply.get("problem")

    return mark


def marked_by(assignment, marking, full_marks=10, rubric=()):
    assignment.marking, assignment.full_marks, assignment.rubric = marking, full_marks, list(rubric)
    assignment.save()


@pytest.mark.parametrize(
    ("typed", "stored"),
    [("8", "8"), (" ７．５０ ", "7.5"), ("9,25", "9.25"), ("0", "0"), ("10.0", "10")],
)
def test_points_are_stored_as_a_plain_number(assignment, mark, draft, typed, stored):
    marked_by(assignment, "points")
    assert (mark(typed), draft.mark) == (None, stored)


@pytest.mark.parametrize("typed", ["banana", "11", "-1", "1e1", "8/10", "NaN", "1.234"])
def test_anything_else_is_refused(assignment, mark, draft, typed):
    marked_by(assignment, "points")
    assert (mark(typed), draft.mark) == ("Mark: give a number from 0 to 10.", "")


def test_a_rubric_gives_a_mark_once_every_criterion_is_scored(
    assignment, mark, draft, post, client_of, student
):
    marked_by(assignment, "rubric", 15, RUBRIC)
    assert (mark("4.5", "score-0"), draft.mark) == (None, "")
    assert mark("11", "score-1") == "Grammar: give a number from 0 to 10."
    assert (mark("0", "score-1"), draft.mark) == (None, "4.5")
    assert "has changed" in mark("15", before="4.5")
    assert "has changed" in mark("1", "score-2")
    post("return", draft, json={"version": draft.version})
    page = client_of(student).get(reverse("essays:draft", args=[draft.pk])).text
    assert "4.5 / 15" in page
    assert "Grammar <b>0</b> / 10" in page


def test_an_unmarked_assignment_takes_no_mark(assignment, mark):
    marked_by(assignment, "none")
    assert "has changed" in mark("8")


def test_a_mark_stored_as_text_stays_when_points_are_chosen(
    assignment, mark, draft, client_of, teacher
):
    assert mark("B+") is None
    marked_by(assignment, "points")
    assert mark("よくできました", "comment") is None
    assert ">B+<" in client_of(teacher).get(reverse("review:queue", args=[assignment.pk])).text
