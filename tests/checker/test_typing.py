"""Slips of the keyboard, and the right text that resembles them."""

import math

import pytest

from feedback.checker import check
from feedback.checker.rules.marks import parse_marks
from feedback.checker.rules.rulebook import rules_of

RULES = {rule.id for rule in rules_of("typing")}
SLIPS = [
    "<力一/カー>ドで払います。",
    "ラ<―/ー>メンを食べます。",
    "ノー<卜/ト>を買います。",
    "入<ロ/口>で待ちます。",
    "もう<ー/一>度言います。",
    "二十<オ/才>です。",
    "あ<リ/り>がとう。",
    "本<ヲ/を>読みます。",
    "ボール<ぺ/ペ>ンで書きます。",
    "ホテ<る/ル>にとまります。",
    "<飞行机/飛行機>に乗ります。",
    "最<后/後>に帰ります。",
    "<臺灣/台湾>から来ました。",
    "<每/毎>日走ります。",
    "先生の話を<听/聞>きます。",
    "学生で<ｓ/す>。",
    "ごは<ｎ/ん>を食べます。",
    "本<ｗｏ/を>読みます。",
    "行きます<ｕ/>。",
    "が<ｋ/っ>こうへ行きます。",
    "ざ<んえ/んね>んです。",
    "こ<にゃ/んや>は寒いです。",
    "ふ<に/んい>きがいいです。",
]
RIGHT = [
    "コーヒー一杯ください。",
    "コンピュータ一台あります。",
    "アジア一の山です。",
    "三カ月います。",
    "そうだネ。",
    "ロンドン-パリの便です。",
    "タイやベトナムへ行きます。",
    "サボりました。",
    "イ形容詞とナ形容詞です。",
    "イさんと会います。",
    "澤田さんと渡邊さんです。",
    "わたしは王小华です。",
    "龍が好きです。",
    "勉強机を買います。",
    "中国語で「谢谢」と言います。",
    "xを求めます。",
    "答えはaです。",
    "英語のtoは難しいです。",
    "そうですねw",
    "きねんに買います。",
    "かにを食べます。",
    "たくさんあります。",
    "ねこがにゃんと鳴きます。",
]


def slips(text, profile="student", **options):
    return [finding for finding in check(text, profile, **options) if finding.rule in RULES]


def mended(text, findings):
    for finding in reversed(findings):
        text = text[: finding.start] + finding.replacement + text[finding.end :]
    return text


@pytest.mark.parametrize("rule", rules_of("typing"), ids=lambda rule: rule.id)
def test_a_rule_fixes_its_examples_in_every_profile_but_core(rule):
    for example in rule.examples:
        for profile in ("student", "teacher"):
            (finding,) = slips(example.wrong, profile)
            assert (finding.rule, mended(example.wrong, [finding])) == (rule.id, example.right)
        assert slips(example.wrong, "core", thresholds={rule.id: 0}) == []
        assert slips(example.wrong, thresholds={rule.id: math.inf}) == []


@pytest.mark.parametrize("line", SLIPS)
def test_a_slip_is_one_finding_with_its_fix(line):
    example = parse_marks(line)
    (finding,) = slips(example.wrong)
    assert mended(example.wrong, [finding]) == example.right


@pytest.mark.parametrize("text", RIGHT)
def test_right_text_is_left_alone(text):
    assert slips(text, "teacher") == []


def test_the_message_names_both_characters():
    (finding,) = slips("昼に力レーを食べました。")
    assert "力 here is the kanji for power; this word needs the katakana カ." in finding.message


def test_the_ranker_sees_the_mended_sentence():
    text = "試験は难しいでした。"
    assert mended(text, check(text)) == "試験は難しかったです。"
