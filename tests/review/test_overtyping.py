import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from corpus.text.spans import Edit, apply_edits
from feedback.essays.class_rules import ClassChecker
from feedback.essays.models import Dismissal
from feedback.review.observations import gather
from feedback.review.queueing import undecided_flags
from feedback.review.records import rule_records

TEXT = "ねこは寝っています。学校を行きます。わたし本です。"


@pytest.fixture
def draft(flagged, student):
    particle = {"category": "particle", "rule": "particle-ni"}
    return flagged(
        student, TEXT, ("寝って", "寝て", {"message": "Why"}), ("学校を", "学校に", particle)
    )


def corrected(draft):
    fixed = (flag for flag in draft.flags.all() if flag.is_fixed)
    return apply_edits(draft.text, (Edit(*flag.span, flag.fix) for flag in fixed))[0]


def accepted(draft):
    flags = draft.flags.filter(verdict="accepted")
    return [(flag.written, flag.fix, flag.category, flag.source) for flag in flags]


@pytest.fixture
def retype(work_out):
    """`retype(draft, old, new)` changes words of the essay as it now reads."""

    def retype(draft, old, new, before=None):
        before = before or corrected(draft)
        assert old in before
        typed = {"before": before, "after": before.replace(old, new)}
        return work_out(draft, start=0, end=len(draft.text), **typed)

    return retype


def test_an_edit_that_equals_a_flag_accepts_it(retype, draft):
    retype(draft, "寝って", "寝て")
    assert accepted(draft) == [("寝って", "寝て", "te-form", "checker")]
    assert draft.flags.first().reason == "Why"


def test_another_fix_for_a_flags_words_accepts_it_with_that_fix(retype, draft):
    retype(draft, "学校を", "学校へ")
    assert accepted(draft) == [("学校を", "学校へ", "particle", "checker")]


def test_a_missing_word_is_stored_with_its_neighbour_its_kind_and_a_reason(retype, draft):
    retype(draft, "わたし本", "わたしの本")
    assert accepted(draft) == [("わたし", "わたしの", "particle", "teacher")]
    flag = draft.flags.get(source="teacher")
    assert "の joins" in flag.reason
    assert "「の」" in flag.reason_ja


def test_another_kind_drops_the_reason_and_undoing_brings_it_back(retype, draft, judge):
    retype(draft, "わたし本", "わたしの本")
    flag = draft.flags.get(source="teacher")
    judge(flag, "accepted", category="style")
    assert flag.reason == ""
    judge(flag, "accepted", category="particle")
    assert "の joins" in flag.reason


def test_typing_leaves_earlier_corrections_and_their_notes_alone(retype, draft, judge):
    retype(draft, "わたし本", "わたしの本")
    flag = draft.flags.get(source="teacher")
    judge(flag, "accepted", comment="「の」！", category="modifier")
    retype(draft, "本です", "本でした")
    kept = draft.flags.get(pk=flag.pk)
    assert (kept.comment, kept.category) == ("「の」！", "modifier")
    assert corrected(draft).endswith("わたしの本でした。")


def test_typing_the_words_back_takes_a_correction_away(retype, draft):
    retype(
        draft, "寝っています。学校を行きます。わたし本", "寝ています。学校を行きます。わたしの本"
    )
    retype(draft, corrected(draft), TEXT)
    assert [flag.verdict for flag in draft.flags.all()] == ["open", "open"]


@pytest.mark.parametrize("verdict", ["open", "accepted"])
def test_a_rewrite_is_one_error_and_teaches_nothing_against_the_flags_under_it(
    retype, draft, judge, classroom, assignment, verdict
):
    judge(draft.flags.last(), verdict, comment="に")
    rewrite = "毎朝バスで大学まで通っていて、" * 40 + "大変です"
    retype(draft, corrected(draft).split("。")[1], rewrite)
    assert accepted(draft) == [("学校を行きます", rewrite, "rewrite", "teacher")]
    assert [flag.written for flag in undecided_flags(assignment, [draft])] == ["寝って"]
    assert not Dismissal.objects.exists()
    checker = ClassChecker(classroom)
    assert gather(checker) == []
    assert next(r for r in rule_records(checker) if r.id == "particle-ni").judged == 0
    if verdict == "accepted":
        assert draft.flags.get(source="teacher").comment == "に"


def test_the_changes_reversed_undo_it_all(retype, draft, send, judge):
    judge(draft.flags.first(), "accepted")
    before = accepted(draft)
    changes = retype(draft, "ねこは寝ています。学校を", "犬がよく眠ります。学校に")["changes"]
    undoing = [{"key": c["key"], "before": c["after"], "after": c["before"]} for c in changes]
    assert send(draft, *undoing).status_code == 200
    assert accepted(draft) == before


def test_two_teachers_in_one_sentence_keep_each_others_work(retype, draft):
    retype(draft, "ねこは", "ねこが")
    retype(draft, "います", "いました", before=TEXT)
    assert corrected(draft).startswith("ねこが寝っていました。")


def test_two_teachers_on_the_same_words_are_told(retype, draft):
    retype(draft, "ねこは", "ねこが")
    assert "Someone else" in retype(draft, "ねこは", "ねこも", before=TEXT)["problem"]
    assert corrected(draft).startswith("ねこが")


def test_the_same_typing_sent_again_changes_nothing(retype, draft):
    retype(draft, "ねこは", "ねこが")
    assert retype(draft, "ねこは", "ねこが", before=TEXT) == {"changes": []}


def test_a_copy_adds_to_the_review_and_ignores_what_pasting_does_to_spaces(work_out, retype, draft):
    retype(draft, "ねこは", "ねこが")
    work_out(draft, copy="　ねこは寝ています。\r\n学校に行きます。 わたしの本です。\n")
    assert corrected(draft) == "ねこが寝ています。学校に行きます。わたしの本です。"
    assert [source for *_rest, source in accepted(draft)] == [
        "teacher",
        "checker",
        "checker",
        "teacher",
    ]


@pytest.mark.parametrize(
    ("sent", "problem"),
    [
        ({"copy": "明日、東京の大学で試験を受ける予定だ"}, "does not look like this essay"),
        ({"copy": " "}, "required"),
        ({"copy": "あ" * 40_001}, "at most 40000"),
        ({"start": 0, "end": 999, "before": "", "after": ""}, "could not be read"),
        ({"start": 0, "end": 3, "before": "ねこは", "after": "\0"}, "Null characters"),
    ],
)
def test_bad_typing_is_refused_with_its_cause(work_out, draft, sent, problem):
    assert problem in work_out(draft, **sent)["problem"]


WORDS = st.sampled_from(["", *"はをにの、。𠮷\n", "ねこ", "寝て", "学校", "とても", "ました"])
STEPS = st.lists(st.tuples(st.floats(0, 1), st.integers(0, 4), WORDS), min_size=1, max_size=3)


def test_after_any_typing_the_corrections_give_what_was_typed(work_out, draft):
    @settings(
        derandomize=True, deadline=None, max_examples=60, suppress_health_check=list(HealthCheck)
    )
    @given(st.lists(STEPS, min_size=1, max_size=3))
    def check(typings):
        draft.flags.filter(source="teacher").delete()
        draft.flags.update(verdict="open", teacher_fix=None)
        for steps in typings:
            before = after = corrected(draft)
            for share, length, words in steps:
                place = round(share * len(after))
                after = after[:place] + words + after[place + length :]
            reply = work_out(draft, start=0, end=len(TEXT), before=before, after=after)
            assert "problem" not in reply
            assert corrected(draft) == after

    check()
