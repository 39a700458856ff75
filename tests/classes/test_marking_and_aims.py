import pytest
from django.urls import reverse

from feedback.classes.models import Classroom, Picture
from feedback.essays.submitting import save_draft

RUBRIC = {
    "marking": "rubric",
    "criterion-0": "Content",
    "points-0": 5,
    "criterion-2": "Grammar",
    "points-2": 10,
}


@pytest.fixture
def save(client_of, teacher, assignment):
    def save(**fields):
        url = reverse("classes:edit_assignment", args=[assignment.pk])
        given = {"title": "週末", "reveal": 3, "seen_version": assignment.version, **fields}
        response = client_of(teacher).post(url, given)
        assignment.refresh_from_db()
        return response.text

    return save


def test_a_rubric_is_saved_and_offered_again(save, assignment, classroom, client_of, teacher):
    save(**RUBRIC)
    assert (assignment.criteria, assignment.full_marks) == ([("Content", 5), ("Grammar", 10)], 15)
    page = client_of(teacher).get(reverse("classes:new_assignment", args=[classroom.pk]))
    assert "Content 5, Grammar 10" in page.text
    assert page.context["form"]["criterion-1"].value() == "Grammar"
    assert 'value="text"' not in page.text


def test_a_post_with_the_fields_of_0_1_0_leaves_the_marking_alone(save, assignment):
    save(marking="points", full_marks=20)
    save()
    assert (assignment.marking, assignment.full_marks, assignment.version) == ("points", 20, 2)


@pytest.mark.parametrize(
    ("fields", "problem"),
    [
        ({"marking": "points"}, "how many points"),
        ({"marking": "rubric"}, "at least one criterion"),
        (RUBRIC | {"points-2": ""}, "a name and its points"),
        ({"other_patterns": "あ" * 31}, "30 characters"),
    ],
)
def test_a_fault_is_named(save, assignment, fields, problem):
    assert problem in save(**fields)
    assert assignment.version == 0


def test_a_change_cannot_spoil_marks_that_were_given(save, assignment, essay):
    save(**RUBRIC)
    draft = save_draft(essay, "はい。", "k")
    draft.mark, draft.scores = "12", {"0": "4", "1": "8"}
    draft.save()
    assert "only its names" in save(**RUBRIC | {"points-0": 6})
    assert "already has 12 points" in save(marking="points", full_marks=10)
    save(**RUBRIC | {"criterion-0": "Ideas"})
    assert assignment.criteria[0] == ("Ideas", 5)


def test_the_review_shows_how_an_essay_meets_its_aims(
    save, assignment, essay, client_of, teacher, student
):
    save(
        level="N5",
        style="polite",
        patterns=["〜ながら", "〜たい"],
        other_patterns="～てから、〜に違いない",
    )
    assert assignment.target_grammar == ["〜ながら", "〜たい", "〜てから", "〜に違いない"]
    assert (
        "〜に違いない" in client_of(student).get(reverse("essays:write", args=[assignment.pk])).text
    )
    draft = save_draft(essay, "本を読んでから、歌いながら帰りました。経済は難しい。", "k")
    found = client_of(teacher).get(reverse("reading:aims", args=[draft.pk])).context
    assert [count for _name, count, _places in found["patterns"]] == [1, 0, 1, 0]
    assert [around.words for _start, around in found["other_style"]] == ["難しい"]
    assert (found["length"], found["sentences"]) == (26, 2)
    assert "経済" in found["hard_words"]
    assert "本" not in found["hard_words"] + found["hard_kanji"]


def test_an_assignment_is_copied_from_an_archived_class_to_ones_own_only(
    save, assignment, essay, classroom, teacher, other_teacher, client_of
):
    save(**RUBRIC, level="N4", due_at="2026-01-05T10:00")
    Picture.objects.create(assignment=assignment, content=b"cat", content_type="image/png")
    Classroom.objects.filter(pk=classroom.pk).update(archived=True)
    url, spring = (
        reverse("classes:copy_assignment", args=[assignment.pk]),
        teacher.classes_taught.create(name="Spring"),
    )
    for target in (other_teacher.classes_taught.get(), classroom, spring):
        client_of(teacher).post(url, {"classroom": target.pk})
    copy = spring.assignments.get()
    assert (copy.title, copy.level, copy.criteria, copy.due_at) == (
        "週末",
        "N4",
        assignment.criteria,
        None,
    )
    assert (bytes(copy.picture.content), copy.essays.count()) == (b"cat", 0)
    assert type(copy).objects.count() == Picture.objects.count() == 2
