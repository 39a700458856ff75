"""Wrapped lines, furigana and widths: how a text is read, and how its fixes are written."""

from itertools import pairwise
from textwrap import wrap

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from corpus.text.folding import fold
from feedback.checker import check
from feedback.checker.explanations.respelling import respell
from feedback.checker.layout import running_text
from feedback.checker.models import load_models

PROSE = (
    "わたしの姉は病院ではたらいています。毎朝七時にうちを出て、バスで町まで行きます。"
    "仕事はいそがしいですが、とても楽しいと言っていました。休みの日はよく料理を作ります。"
)
PIECES = [
    *(
        "学校",
        "（がっこう）",
        "書",
        "《か》",
        "きて",
        "寝っ",
        "て",
        "ます",
        "を",
        "（",
        "）",
        "｜",
        "\n",
    ),
    *(
        "\r\n",
        " ",
        "。",
        "ｺﾋｰ",
        "ﾊﾞ",
        "力",
        "一",
        "ー",
        "ヘ",
        "图",
        "學",
        "n",
        "ん",
        "あ",
        "⻑",
        "𠮷",
    ),
]
TEXTS = st.lists(st.sampled_from(PIECES), max_size=14).map("".join)


def read(text):
    return running_text(text, load_models()).text


def fixed(text):
    for finding in reversed(check(text)):
        text = text[: finding.start] + finding.replacement + text[finding.end :]
    return text


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "  \n"])
@pytest.mark.parametrize("width", [7, 11, 16, 23, 31, 45, 60])
def test_wrapped_prose_is_read_as_it_was_before_wrapping(width, line_end):
    joined = read(line_end.join(wrap(PROSE, width)))
    assert joined.replace("\n\n", "\n").replace("。\n", "。") == PROSE


@pytest.mark.parametrize(
    "text",
    [
        "きのう妹と公園へ行きま\nした。",
        "毎晩おふろに入っ\nてから、少し本を読んで寝ます。",
        "わたしは毎日駅の前でパンを\n買います。",
        "先週の旅行は楽しい\nでした。",
    ],
)
def test_two_lines_are_enough_to_show_a_wrap(text):
    assert "\n" not in read(text)


@pytest.mark.parametrize(
    "text",
    [
        "わたしのいぬ\nうちに白いいぬがいます。",
        "冬休みについて\nアナ・シルバ\n冬休みに国へ帰りました。",
        "木村先生へ\nお元気ですか。",
        "ゆきさん、\nお手紙ありがとう。",
        "朝六時に起きます\nパンを食べます\nかいしゃへ行きます",
        "海へ行った\n魚を見た\n家に帰った",
        "買うもの\nにんじん\nたまご",
        "ひつようなものは\n・ノート\n・えんぴつ",
    ],
)
def test_lines_that_the_writer_parted_stay_apart(text):
    assert read(text) == fold(text).text


@pytest.mark.parametrize(
    ("text", "plain"),
    [
        ("毎日学校（がっこう）へ行(い)く", "毎日学校へ行く"),
        ("｜東京《とうきょう》の今日［キョウ］", "東京の今日"),
        ("お母さん【おかあさん】の食べ物（たべもの）", "お母さんの食べ物"),
        ("3日（みっか）に王（ワン）さんと", "3日に王さんと"),
        ("旅行（りょこ）", "旅行"),
        ("電話（でん\nわ）", "電話"),
    ],
)
def test_furigana_is_skipped(text, plain):
    assert read(text) == plain


@pytest.mark.parametrize(
    "text", ["野菜（にんじん）", "猫（タマ）", "月曜日（あめ）", "兄（二十歳）"]
)
def test_a_remark_in_brackets_is_kept(text):
    assert read(text) == fold(text).text


def test_radicals_and_compatibility_ideographs_are_their_kanji():
    assert fold("⻄⻘⾷⼾⿊\uf9dc").text == "西青食戸黒隆"


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("名前を書（か）きてください。", "名前を書（か）いてください。"),
        ("名前を書きて（かきて）ください。", "名前を書いて（かいて）ください。"),
        ("大學（だいがく）へ行きます。", "大学（だいがく）へ行きます。"),
        ("電車（でんしゃ）を乗ります。", "電車（でんしゃ）に乗ります。"),
        ("いぬが寝っ\r\nています。", "いぬが寝\r\nています。"),
        ("ｹ一ｷを作ります。", "ｹｰｷを作ります。"),
        ("ｹ一キを作ります。", "ケーキを作ります。"),
    ],
)
def test_a_fix_is_written_as_the_student_types(text, meant):
    assert fixed(text) == meant


def test_another_word_does_not_inherit_the_furigana():
    folded = running_text("行（い）きます", load_models())
    assert respell(folded, (0, 4), 0, 2, "来") == "来ます"


@settings(derandomize=True, max_examples=300, deadline=None)
@given(TEXTS)
def test_each_character_read_starts_its_own_stretch_of_the_text(text):
    folded = running_text(text, load_models())
    spans = [folded.original_span(at, at + 1) for at in range(len(folded.text))]
    assert [fold(text[start:end]).text[0] for start, end in spans] == list(folded.text)
    assert all(left[1] <= right[0] for left, right in pairwise(spans))


@settings(derandomize=True, max_examples=300, deadline=None)
@given(TEXTS, st.sampled_from(["student", "teacher"]))
def test_findings_are_ordered_real_spans(text, profile):
    findings = check(text, profile)
    assert all(left.end <= right.start for left, right in pairwise(findings))
    for finding in findings:
        assert 0 <= finding.start < finding.end <= len(text)
        assert finding.replacement != text[finding.start : finding.end]
