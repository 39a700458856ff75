import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from feedback.essays.models import Draft, Essay, Flag, Source, Verdict
from feedback.essays.spans import SpanSet
from feedback.essays.submitting import submit
from feedback.insights.counting import Counted, count
from feedback.insights.mixups import mixups, particle_pair, voicing_pair
from feedback.insights.totals import total
from feedback.insights.uses import all_uses

SLEEP, HAT = ("寝って", "寝て", "te-form"), ("ほうし", "ぼうし", "voicing")


def counts():
    return count(Essay.objects.all())


def written():
    return [error.written for error in total(counts()).errors]


def right_uses():
    return [use.draft.text[use.start : use.end] for use in all_uses(counts()) if not use.error]


def test_only_confirmed_errors_in_returned_drafts_count(student, classmate, hand_back):
    draft = hand_back(student, "ねこは寝っています。いい天気ですね。", SLEEP)
    draft.flags.create(start=0, end=2, category="spelling", verdict=Verdict.REJECTED)
    draft.flags.create(start=2, end=3, category="particle")
    draft.flags.create(
        start=10, end=14, category="other", source=Source.TEACHER, verdict="accepted", comment="◎"
    )
    unreturned = hand_back(classmate, "ほうしです。", HAT)
    Draft.objects.filter(pk=unreturned.pk).update(returned_at=None)
    assert written() == ["寝って"]


def test_the_rate_leaves_out_spaces(student, hand_back):
    hand_back(student, "　ねこは　寝っています。\n", SLEEP)
    assert total(counts()).rate == 10


def test_an_error_that_the_site_carries_over_counts_once(student, hand_back):
    first = hand_back(student, "ねこは寝っています。", SLEEP)
    second = submit(first.essay, "犬がいます。ねこは寝っています。", "second")
    assert second.flags.filter(verdict=Verdict.ACCEPTED).count() == 1
    Draft.objects.update(returned_at=first.returned_at)
    assert written() == ["寝って"]
    assert total(counts()).characters == len(second.text)


def test_an_error_counts_once_though_its_sentence_changes(student, hand_back):
    hand_back(student, "ほうしの上で寝っています。", HAT, SLEEP)
    hand_back(student, "ぼうしの上で寝っています。", SLEEP)
    hand_back(student, "赤いぼうしの上で寝っています。", SLEEP)
    assert written() == ["ほうし", "寝って"]
    assert total(counts()).repaired == 1


def test_an_error_counts_once_though_a_draft_between_was_left_unmarked(student, hand_back):
    for errors in ([SLEEP], [], [SLEEP]):
        hand_back(student, "ねこは寝っています。", *errors)
    assert written() == ["寝って"]
    assert total(counts()).repaired == 0


def test_the_same_error_in_a_new_sentence_counts_again(student, hand_back):
    hand_back(student, "ねこは寝っています。", SLEEP)
    hand_back(student, "ねこは寝ています。父も昼まで寝っていました。", SLEEP)
    assert written() == ["寝って", "寝って"]
    assert total(counts()).repaired == 1


def test_a_revision_adds_no_copied_correction_and_no_moved_sentence(student, hand_back):
    hand_back(student, "本を読む。水を飲みて、寝る。海へ行く。", ("飲みて", "飲んで", "te-form"))
    before = total(counts()).characters
    hand_back(student, "海へ行く。本を読む。水を飲んで、寝る。手紙を書いた。")
    assert right_uses() == ["読む", "寝る", "行く", "書いた"]
    # The comparison pairs the new sentence's 。 with the one that ended the old text.
    assert total(counts()).characters - before == len("手紙を書いた")


def test_a_form_under_an_undecided_flag_is_neither_right_nor_wrong(student, hand_back):
    hand_back(student, "本を読んで、寝る。").flags.create(start=2, end=5, category="te-form")
    assert right_uses() == ["寝る"]


def test_right_uses_keep_their_place_after_fixes_of_another_length(student, hand_back):
    hand_back(
        student, "𠮷田さんは　寝って、😀　書いて、食べります。", SLEEP, ("り", "", "verb-form")
    )
    assert right_uses() == ["書いて"]


@pytest.mark.parametrize(
    ("wrong", "right", "group", "form", "pair"),
    [
        ("起きって", "起きて", "ichidan", "te", ("って", "て")),
        ("帰た", "帰った", "godan-ru", "ta", ("た", "った")),
        ("読んて", "読んで", "godan-mu", "te", ("んて", "んで")),
        ("遊びたら", "遊んだら", "godan-bu", "tara", ("びたら", "んだら")),
        ("書きたり", "書いたり", "godan-ku", "tari", ("きたり", "いたり")),
        ("話しって", "話して", "godan-su", "te", ("しって", "して")),
        ("食べります", "食べます", "ichidan", "stem", ("り", "")),
        ("買あない", "買わない", "godan-u", "negative", ("あ", "わ")),
        ("勉強しって", "勉強して", "irregular", "te", ("しって", "して")),
        ("高いくて", "高くて", "i-adjective", "te", ("いくて", "くて")),
        ("静かくて", "静かで", "copula", "te", ("くて", "で")),
        ("高いでした", "高かったです", "i-adjective", "ta", None),
    ],
)
def test_an_error_belongs_to_the_form_of_its_fix(
    student, hand_back, wrong, right, group, form, pair
):
    hand_back(student, f"私は{wrong}、", (wrong, right, "other"))
    uses = all_uses(counts())
    assert [(use.group, use.form, bool(use.error)) for use in uses] == [(group, form, True)]
    assert [(m.wrong, m.right) for m in mixups(counts(), uses)] == ([pair] if pair else [])


@pytest.mark.parametrize(
    "error",
    [("たへて", "たべて", "voicing"), ("食べる", "食べた", "tense"), ("見て", None, "te-form")],
)
def test_other_errors_in_a_verb_are_not_errors_of_form(student, hand_back, error):
    hand_back(student, f"パンを{error[0]}、", error)
    assert all_uses(counts()) == []


@pytest.mark.parametrize(
    ("wrong", "right", "pair"),
    [
        ("学校に", "学校で", ("に", "で")),
        ("わたし", "わたしは", ("", "は")),
        ("きものの", "きもの", ("の", "")),
        ("駅まで", "駅で", ("まで", "で")),
        ("国には", "国では", ("に", "で")),
        ("ねこ", "いぬ", None),
        ("に", "に", None),
    ],
)
def test_particle_pairs(wrong, right, pair):
    assert particle_pair(wrong, right) == pair


def test_voicing_pairs():
    assert voicing_pair("ほうし", "ぼうし") == ("ほ", "ぼ")
    assert voicing_pair("デバート", "デパート") == ("バ", "パ")
    assert voicing_pair("ほうし", "ぼし") is None


BITS = st.sampled_from(
    ["食べ", "て", "って", "読ん", "で", "。", "𠮷", " ", "\n", "ｶﾞ", "\u3099", "です"]
)


@settings(derandomize=True, max_examples=200, deadline=None)
@given(st.lists(st.tuples(BITS, st.none() | st.just("") | BITS), max_size=12))
def test_right_uses_lie_in_the_text_and_clear_of_every_error(parts):
    draft, flags, place = Draft(text="".join(words for words, _ in parts)), [], 0
    for words, fix in parts:
        start, place = place, place + len(words)
        if fix is not None:
            fields = {"start": start, "end": place, "replacement": fix, "verdict": "accepted"}
            flags.append(Flag(pk=place, draft=draft, **fields))
    uses = all_uses([Counted(draft, flags, flags, SpanSet(draft.text, [(0, place)]))])
    for use in uses:
        assert 0 <= use.start < use.end <= place
        touched = [flag for flag in flags if flag.start < use.end and use.start < flag.end]
        assert touched == ([use.error] if use.error else [])
