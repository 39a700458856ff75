import math
import unicodedata
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from feedback.checker import CATEGORIES, PROFILES, all_rules, check, default_thresholds
from feedback.training.tuning.retuning import lowest_thresholds


def corrected(text, profile="student"):
    for finding in reversed(check(text, profile)):
        if finding.replacement is not None:
            text = text[: finding.start] + finding.replacement + text[finding.end :]
    return text


@pytest.mark.parametrize("profile", PROFILES)
def test_the_errors_of_the_thesis_are_fixed(profile):
    assert corrected("ねこが寝っています。", profile) == "ねこが寝ています。"
    assert corrected("ぼうしをうています。", profile) == "ぼうしをうっています。"
    assert corrected("ほうしをかぶります。", profile) == "ぼうしをかぶります。"


@pytest.mark.parametrize("profile", ["core", "student"])
def test_a_noun_that_looks_like_a_verb_is_left_alone(profile):
    assert check("さるは、ぜんぶぼうしをかぶります", profile) == []


@pytest.mark.parametrize(
    ("wrong", "right"),
    [
        ("毎朝パンを食べります。", "毎朝パンを食べます。"),
        ("六時にうちへ帰ます。", "六時にうちへ帰ります。"),
        ("海で泳ぎて、つかれました。", "海で泳いで、つかれました。"),
        ("きのうお茶を飲みた。", "きのうお茶を飲んだ。"),
        ("旅行は楽しいでした。", "旅行は楽しかったです。"),
        ("この部屋はきれいくないです。", "この部屋はきれいじゃないです。"),
        ("この店は高いじゃないです。", "この店は高くないです。"),
        ("赤いの車を買いました。", "赤い車を買いました。"),
        ("静か部屋で勉強します。", "静かな部屋で勉強します。"),
        ("音楽を聞くながら走ります。", "音楽を聞きながら走ります。"),
        ("電車を乗ります。", "電車に乗ります。"),
        ("わたしわ学生です。", "わたしは学生です。"),
        ("高いのかばんを買いて、うちへ帰るました。", "高いかばんを買って、うちへ帰りました。"),
    ],
)
def test_each_kind_of_error_is_fixed(wrong, right):
    assert corrected(wrong) == right


@pytest.mark.parametrize(
    "text",
    [
        "グエンさんとチャイヤポーンさんはハノイに住んでいます。",
        "友だちは「もう帰っちゃうの？」と言いました。",
        "きのう映画見たけど、あんまりおもしろくなかったよ。",
        "私はねこが好きです。私が料理をします。",
        "私がねこの世話をします。",
        "うちを出て、店へパンを買いに行きました。",
        "I like sushi. 😀",
        "",
    ],
)
def test_names_quotes_and_casual_speech_are_left_alone(text):
    assert check(text) == []


def test_a_dropped_particle_can_be_flagged_in_everyday_phrases():
    phrases = (
        "テレビ見ます 水飲みます くつ買いました パン食べます 本読みます 音楽聞きます 写真撮ります "
        "ごはん作ります 映画見ました お茶飲みました 切符買います 部屋そうじします"
    )
    lowest = lowest_thresholds(default_thresholds("teacher"))
    assert [p for p in phrases.split() if not check(f"{p}。", "teacher", thresholds=lowest)] == []


@pytest.mark.parametrize("profile", PROFILES)
@pytest.mark.parametrize(
    "text",
    [
        "𠮷田さん😀のねこは寝っています。",
        "　ねこは　いすで　寝っています。",
        "ﾍﾞｯﾄﾞで寝っています。",
        unicodedata.normalize("NFD", "ベッドで寝っています。"),
        "Tomのねこは\r\nいすで寝っています",
        "きのうは学校へ行きました" * 40 + "ねこは寝っています",
    ],
)
def test_offsets_point_into_the_students_own_text(text, profile):
    (finding,) = [f for f in check(text, profile) if f.replacement is not None]
    assert (text[finding.start : finding.end], finding.replacement) == ("寝って", "寝て")


def test_a_finding_explains_its_word_and_hints_without_the_answer():
    (finding,) = check("ねこが寝っています。")
    assert finding.category == "te-form"
    assert "寝る is a ru-verb: drop る and add て." in finding.message
    assert "寝る" in finding.message_ja
    assert "寝" not in finding.hint + finding.hint_ja


def test_a_threshold_can_be_overridden():
    assert check("ねこが寝っています。", thresholds=dict.fromkeys(all_rules(), math.inf)) == []


def test_an_unknown_profile_is_named():
    with pytest.raises(ValueError, match="no profile 'strict'"):
        check("ねこ", "strict")


@pytest.mark.parametrize(
    ("nonsense", "category"),
    [("あいまぺそしょう", "spelling"), ("ぬぽぺそしょう", "unusual")],
    ids=["near a rule", "beyond the rules"],
)
def test_unusual_places_are_for_the_teacher_and_never_double_a_rule(nonsense, category):
    text = f"ねこが寝っています。らいしゅうまた{nonsense}。"
    found = [(finding.category, finding.replacement) for finding in check(text, "teacher")]
    assert found == [("te-form", "寝て"), (category, None)]
    assert "unusual" not in [finding.category for finding in check(text)]


def test_an_emoji_does_not_look_unusual():
    assert check("山田さんと🐈が好きです。", "teacher") == []


PIECES = [
    *(
        "寝って",
        "ほうし",
        "楽しいでした",
        "食べります",
        "赤いの",
        "がっこ",
        "コヒー",
        "ﾊﾞｽ",
        "は",
        "を",
    ),
    *(
        "に",
        "っ",
        "います",
        "。",
        "、",
        "\n",
        " ",
        "　",
        "゛",
        "\u3099",
        "𠮷",
        "😀",
        "a",
        "「",
        "\0",
    ),
]


@settings(derandomize=True, max_examples=250, deadline=None)
@given(st.lists(st.sampled_from(PIECES), max_size=12).map("".join), st.sampled_from(PROFILES))
def test_findings_are_ordered_real_spans_of_any_text(text, profile):
    findings = check(text, profile)
    assert all(left.end <= right.start for left, right in pairwise(findings))
    for finding in findings:
        assert 0 <= finding.start < finding.end <= len(text)
        assert finding.replacement != text[finding.start : finding.end]
        assert finding.category in CATEGORIES
        assert 0 <= finding.confidence <= 1
