from importlib import import_module

import pytest
from django.apps import apps

from feedback.essays.class_rules import findings_for
from feedback.essays.submitting import submit
from feedback.essays.visibility import notes_on_draft


@pytest.fixture
def correct(flagged, enrol, work_out):
    """`correct(text, corrected)` is a new student's essay, corrected by typing."""

    def correct(text, corrected):
        draft = flagged(enrol("Writer"), text)
        work_out(draft, copy=corrected)
        return draft

    return correct


def offers(draft):
    return [(flag.written, flag.fix) for flag in draft.flags.filter(verdict="open")]


def test_a_correction_made_in_two_essays_is_offered_to_the_teacher_in_the_others(
    correct, flagged, student, classmate, assignment, classroom
):
    waiting = flagged(student, "しゅみはたびこうです。")
    correct("たびこうが好きです。たびこうに行きます。", "りょこうが好きです。りょこうに行きます。")
    assert offers(waiting) == []
    correct("夏にたびこうしました。", "夏にりょこうしました。")
    assert offers(waiting) == [("たびこう", "りょこう")]
    assert notes_on_draft(waiting) == []
    assert [
        f for f in findings_for(waiting.text, "student", classroom) if f.replacement == "りょこう"
    ] == []
    later = submit(
        assignment.essays.create(student=classmate), "京都へたびこうに行きたいです。", "k"
    )
    assert ("たびこう", "りょこう") in offers(later)


@pytest.mark.parametrize(
    ("first", "second", "change", "other", "count"),
    [
        ("母を会いました。", "駅で先生を会う。", ("を", "に"), "本を読んで、兄を会った。", 1),
        (
            "朝、薬を食べます。",
            "毎日薬を食べます。",
            ("食べます", "飲みます"),
            "パンを食べます。薬を食べます。",
            1,
        ),
        ("バスを乗ります。", "質問を答えます。", ("を", "に"), "バスを乗ります。", 0),
    ],
)
def test_words_that_are_right_elsewhere_are_offered_only_beside_the_same_neighbours(
    correct, flagged, student, first, second, change, other, count
):
    waiting = flagged(student, other)
    for text in (first, second):
        correct(text, text.replace(*change))
    assert offers(waiting) == [change] * count


def test_the_offer_goes_with_the_second_correction(correct, flagged, student, work_out, classroom):
    waiting = flagged(student, "ねこは寝っています。")
    correct("昼まで寝っていた。", "昼まで寝ていた。")
    second = correct("よく寝ってください。", "よく寝てください。")
    assert "ru-verb" in waiting.flags.get().message
    work_out(second, start=0, end=10, before="よく寝てください。", after=second.text)
    assert (offers(waiting), classroom.class_rules.count()) == ([], 0)


def test_a_note_for_one_student_stays_off_the_class_rule(send, own, flagged, student, classmate):
    draft, other = flagged(student, "たびこうです。"), flagged(classmate, "たびこうが好きです。")
    send(draft, own(draft, "たびこう", "りょこう", is_rule=True, comment="アンナさん、また？"))
    (note,) = notes_on_draft(other)
    assert "アンナ" not in repr(note)
    assert draft.flags.get().comment == "アンナさん、また？"


def test_upgrading_takes_such_notes_off_old_rules(flagged, student, classmate, classroom):
    personal, general = (
        classroom.class_rules.create(wrong=wrong, right="x", category="other", note=note)
        for wrong, note in (("たびこう", "アンナさん、また？"), ("ねこ", "みなさんへ"))
    )
    own = flagged(student, "たびこう", ("たびこう", "x", {"comment": personal.note}))
    other = flagged(
        classmate,
        "たびこう",
        ("たびこう", "x", {"rule": personal.rule_id, "message": personal.note}),
    )
    migration = import_module("feedback.review.migrations.0003_notes_stay_with_their_essays")
    migration.take_notes_off_rules(apps, None)
    assert [rule.note for rule in classroom.class_rules.all()] == ["", general.note]
    assert (own.flags.get().comment, other.flags.get().message) == (personal.note, "")
