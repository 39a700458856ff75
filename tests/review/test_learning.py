import pytest

from feedback.checker import check
from feedback.checker.opinions import Peers
from feedback.checker.pool import shared
from feedback.checker.pool.orders import Priority
from feedback.essays.checking import flags_from, order_for, peers_of
from feedback.essays.class_rules import ClassChecker, findings_for
from feedback.essays.matching import objects_to
from feedback.essays.submitting import save_draft, submit

HAT = "ほうしをかぶります。"


def find_flags(draft):
    return flags_from(draft, shared.submit(order_for(draft), Priority.WAITED_FOR).result())


def fixes(text, classroom, profile="teacher"):
    return "|".join(f.replacement or "" for f in findings_for(text, profile, classroom))


@pytest.fixture
def hat(essay):
    return submit(essay, HAT, "hat").flags.get()


@pytest.mark.parametrize("profile", ["student", "teacher"])
def test_a_rejected_flag_stays_away_from_that_context_in_that_class(
    judge, hat, classroom, other_teacher, profile
):
    judge(hat, "rejected")
    assert "ぼうし" not in fixes("あついです。ほうし を かぶりました。", classroom, profile)
    assert "ぼうし" in fixes("あかいほうしをかぶります。", classroom, profile)
    assert "ぼうし" in fixes(HAT, other_teacher.classes_taught.get(), profile)
    assert "ぼうし" in fixes(HAT, None, profile)


def test_a_rejection_hides_the_flag_in_waiting_essays_until_undone(
    judge, hat, classroom, assignment, classmate
):
    same = submit(assignment.essays.create(student=classmate), HAT, "same").flags.get()
    judge(hat, "rejected")
    assert ClassChecker(classroom).silenced([same]) == {same.pk}
    judge(hat, "open")
    assert ClassChecker(classroom).silenced([same]) == set()


def test_a_flag_replaced_by_the_teachers_own_is_not_taken_for_right(
    send, own, judge, hat, classroom
):
    judge(hat, "rejected")
    send(hat.draft, own(hat.draft, "ほうしをかぶり", "ぼうしをかぶり"))
    assert "ぼうし" in fixes(HAT, classroom)


def test_a_rejection_can_be_forgotten(post, judge, hat, classroom):
    judge(hat, "rejected")
    post("forget", classroom, dismissal=hat.dismissal.pk)
    assert "ぼうし" in fixes(HAT, classroom)


def test_an_allowed_word_is_not_flagged_in_any_context(post, classroom):
    post("allow_words", classroom, words="ﾐﾗｰ、ほうし\n\nほうし")
    assert ClassChecker(classroom).allowed_words == ["ほうし", "ミラー"]
    assert fixes("あかいほうしをかぶって寝っています。", classroom).count("寝て") == 1
    assert "ぼうし" not in fixes("あかいほうしをかぶります。", classroom)
    post("forget", classroom, word=classroom.allowed_words.get(word="ほうし").pk)
    assert "ぼうし" in fixes(HAT, classroom)


@pytest.mark.parametrize(
    ("span", "fix", "expected"),
    [
        ((0, 4), "ミルーを", True),
        ((0, 4), "ミラーが", False),
        ((0, 3), "ミラーズ", True),
        ((1, 4), None, True),
        ((2, 8), None, False),
    ],
)
def test_the_particle_after_an_allowed_name_is_still_checked(span, fix, expected):
    assert objects_to((0, 3), "ミラーを来ました", span, fix) == expected


def test_a_correction_becomes_a_rule_for_waiting_and_later_essays(
    send, own, flagged, returned_draft, student, classmate, enrol, classroom
):
    text = "わたしのお母さんは先生です。"
    first, waiting = flagged(student, text), flagged(classmate, "𠮷田です。" + text)
    returned = returned_draft(enrol("Cleo"), text)
    change = own(first, "わたしのお母さん", "わたしの母", is_rule=True)
    send(first, change)
    assert (waiting.flags.get().written, waiting.flags.get().verdict) == (
        "わたしのお母さん",
        "open",
    )
    assert not returned.flags.exists()
    assert "わたしの母" in fixes("わたしの　お母さんが来ます。", classroom, "student")
    send(first, {"key": change["key"], "before": change["after"], "after": None})
    assert not classroom.class_rules.exists()
    assert not waiting.flags.exists()


@pytest.mark.parametrize(
    ("wrong", "right", "flagged_in", "left_alone"),
    [
        ("コーヒ", "コーヒー", "コーヒです。", "コーヒーです。"),
        ("すし", "寿司", "すしを食べます。", "安いですし、おいしいです。"),
    ],
)
def test_a_class_rule_skips_look_alikes(post, classroom, wrong, right, flagged_in, left_alone):
    post("add_class_rule", classroom, wrong=wrong, right=right, category="spelling")
    rule = classroom.class_rules.get().rule_id
    assert rule in [f.rule for f in findings_for(flagged_in, "student", classroom)]
    assert rule not in [f.rule for f in findings_for(left_alone, "student", classroom)]


def test_a_class_rule_does_not_replace_a_colleagues(post, classroom):
    post("add_class_rule", classroom, wrong="お母さん", right="母", category="other")
    page = post("add_class_rule", classroom, wrong="お母さん", right="はは", category="other")
    assert "already has the rule" in page.text
    assert classroom.class_rules.get().right == "母"


def test_checking_only_flagged_sentences_finds_what_a_whole_check_would(essay):
    text = "　𠮷田です。ねこは寝っています！今日は晴れです\nほうしをかぶります。本を読みます。"
    flags = find_flags(save_draft(essay, text, "whole"))
    whole = [(f.start, f.end, f.replacement) for f in check(text, "student")]
    assert len(whole) >= 2
    assert [(f.start, f.end, f.replacement) for f in flags if f.for_student] == whole


@pytest.mark.parametrize(
    "text",
    [
        "きょうは雨が降らへん。",
        pytest.param(
            "きょうは雨が降っとる。",
            marks=pytest.mark.xfail(
                strict=True, reason="a rule offers 降ってる, and classmates cannot overrule a rule"
            ),
        ),
    ],
)
def test_classmates_vouch_for_wording_until_it_is_marked_wrong(
    essay, flagged, classmate, classroom, text
):
    def vouched(peers):
        return len(check(text, "teacher", peers=Peers(peers))) < len(check(text, "teacher"))

    flagged(essay.student, text)
    draft = save_draft(essay, text, "again")
    assert peers_of(draft, classroom) == ()
    theirs = flagged(classmate, text, (text, None))
    assert vouched(peers_of(draft, classroom))
    assert len(find_flags(draft)) < len(check(text, "teacher"))
    theirs.flags.update(verdict="accepted")
    assert not vouched(peers_of(draft, classroom))
