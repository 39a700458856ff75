import pytest
from django.template.loader import render_to_string

from feedback.classes.models import Reveal
from feedback.essays.changes import changes_in
from feedback.essays.models import Verdict
from feedback.essays.submitting import save_draft, submit
from feedback.essays.visibility import notes_for_revising, notes_from_check, notes_on_draft

TEXT = "ねこは寝っています。ほうしをかぶります。犬は赤いです。"
REVISED = "🐈は寝ています。ほうしをかぶります。犬は大きいです。"


@pytest.fixture
def first(returned_draft, student):
    errors = (
        ("寝って", "寝て", "te-form"),
        ("ほうし", "ぼうし", "voicing"),
        ("赤い", "茶色", "word-choice"),
    )
    return returned_draft(student, TEXT, *errors)


def outcomes(draft, for_teacher=False):
    found = changes_in(draft, for_teacher=for_teacher).outcomes
    return [(outcome.became, outcome.state) for outcome in found]


@pytest.mark.parametrize("for_teacher", [False, True])
def test_both_sides_see_which_errors_are_gone(first, for_teacher):
    assert outcomes(save_draft(first.essay, REVISED, "second"), for_teacher) == [
        ("寝て", "fixed"),
        ("ほうし", "remains"),
        ("大きい", "changed"),
    ]


def test_the_changes_are_marked_and_stay_text(first, student):
    second = save_draft(first.essay, TEXT.replace("寝っ", "寝") + "<b>", "second")
    html = render_to_string("essays/_changes.html", {"draft": second, "user": student})
    assert "寝<del>っ</del>て" in html
    assert "<ins>&lt;b&gt;</ins>" in html
    assert not render_to_string("essays/_changes.html", {"draft": first}).strip()


def test_withheld_errors_are_listed_for_the_teacher_alone(draft, assignment, student, teacher):
    assignment.reveal = Reveal.NOTHING
    assignment.save()
    second = submit(draft.essay, draft.text.replace("ほうし", "ぼうし"), "second")
    for user in (student, teacher):
        html = render_to_string("essays/_changes.html", {"draft": second, "user": user})
        assert ("1 fixed" in html) == (user == teacher)


def test_a_new_error_in_the_same_place_is_still_there(first):
    second = save_draft(first.essay, TEXT.replace("ほうし", "ぽうし"), "second")
    start = second.text.index("ぽうし")
    second.flags.create(start=start, end=start + 3, category="voicing", for_student=True)
    assert ("ぽうし", "remains") in outcomes(second)


def test_corrections_follow_the_text_that_is_being_revised(first):
    notes = notes_for_revising(first.essay, REVISED)
    assert [(REVISED[note.start : note.end], note.changed) for note in notes] == [
        ("寝て", True),
        ("ほうし", False),
        ("大きい", True),
    ]


def test_a_revision_shows_the_corrections_it_ignores_at_any_level(first, assignment):
    assignment.reveal = Reveal.NOTHING
    assignment.save()
    notes = notes_on_draft(submit(first.essay, REVISED, "second"))
    assert [(note.written, note.fix, note.from_teacher) for note in notes] == [
        ("ほうし", "ぼうし", True)
    ]


def test_a_check_gives_way_to_the_teacher(draft):
    draft.flags.update(verdict=Verdict.REJECTED)
    draft.flags.filter(start__lt=10).update(verdict=Verdict.ACCEPTED, teacher_fix="ねむって")
    draft.returned_at = draft.submitted_at
    draft.save()
    notes = notes_from_check(draft.essay, "はい。" + draft.text)
    assert [note.fix for note in notes] == ["ねむって"]
