"""Which errors of kanji, of word choice and of context may be asked about, and which never."""

import pytest

from feedback.drills.making.bank import bank_of
from feedback.drills.making.material import Material
from feedback.drills.models import Kind


def items(draft):
    return list(Material([draft]).by_flag.values())


@pytest.mark.parametrize(
    ("marked", "shown"),
    [
        ("駅で友だちに<合/会/kanji>いました。", "駅で友だちに[合いました]。"),
        ("このスープはとても<暑/熱/kanji>いです。", "このスープはとても[暑いです]。"),
        ("これはむずかしい<門/問/kanji>題です。", "これはむずかしい[門題]です。"),
        ("母に友だちを<介紹/紹介/kanji>しました。", "母に友だちを[介紹]しました。"),
        ("毎朝<电车/電車/kanji>に乗ります。", "毎朝[电车]に乗ります。"),
        ("店でパンを<买/買/kanji>いました。", "店でパンを[买いました]。"),
        ("毎日<としょがん/としょかん/spelling>で読みます。", "毎日[としょがん]で読みます。"),
        ("朝、白い薬を<食べ/飲み/word-choice>ました。", "朝、白い薬を[食べました]。"),
        ("ゆうべ、こわい夢を<し/見/word-choice>ました。", "ゆうべ、こわい夢を[しました]。"),
        ("先生の質問<を/に/particle>答えました。", "先生の質問[を]答えました。"),
        ("きのうパーティー<を/に/particle>参加しました。", "きのうパーティー[を]参加しました。"),
        ("寒いので、まどを<閉まり/閉め/word-choice>ました。", "寒いので、まどを[閉まりました]。"),
        ("九時に授業が<始め/始まり/word-choice>ます。", "九時に授業が[始めます]。"),
        ("兄は今、東京に<住み/住んでい/tense>ます。", "兄は今、東京に[住みます]。"),
        ("去年から銀行で<働き/働いてい/tense>ます。", "去年から銀行で[働きます]。"),
    ],
)
def test_what_the_sentence_settles_is_asked_about(reviewed, student, marked, shown):
    draft = reviewed(student, marked)
    (item,) = items(draft)
    assert item.line(item.wrongs[0]).bracketed == shown
    assert item.category == draft.flags.get().category
    assert item.reason
    assert item.reason_ja


@pytest.mark.parametrize(
    "marked",
    [
        "母<は/が/particle>作ったケーキを食べました。",
        "海はとても<楽しい/楽しかった/tense>です。",
        "兄は銀行で<働き/働いてい/tense>ます。",
        "来年から東京に<住み/住んでい/tense>ます。",
        "今から東京に<住み/住んでい/tense>ます。",
        "去年からの約束で京都を<歩き/歩いてい/tense>ます。",
        "昼に<力/カ/katakana>レーを食べました。",
        "駅前のス<一/ー/katakana>パーで買いました。",
        "へやに大きい<べ/ベ/katakana>ッドがあります。",
        "あしたは海<ヘ/へ/spelling>行きます。",
        "六時にうちに帰<リ/り/spelling>ます。",
        "きのうの<タ/夕/kanji>方、雨がふりました。",
        "毎日、駅まで<步/歩/kanji>きます。",
        "わたしは天<氣/気/kanji>がいい日が好きです。",
        "去年、白い犬を<買/飼/kanji>いました。",
        "日本語を話す機<械/会/kanji>がありません。",
        "きのう、はじめて<合/会/kanji>いました。",
        "友だちに<合/会/kanji>う服を買いました。",
        "駅で友だちに<あ/会/kanji>いました。",
        "駅の前で母を<持/待/kanji>ちました。",
        "あしたは<びよういん/びょういん/spelling>へ行きます。",
        "この町は人口が<大き/多/word-choice>いです。",
        "図書館で本を<貸し/借り/word-choice>ました。",
        "きのう、試合<を/に/particle>出ました。",
        "きのう友だち<に/を/particle>手伝ってもらいました。",
        "五時に仕事を<終わり/終え/word-choice>ました。",
        "きのう、兄が<起こし/起き/word-choice>ました。",
    ],
)
def test_what_it_does_not_settle_or_show_never_is(reviewed, student, marked):
    assert items(reviewed(student, marked)) == []


def test_an_error_that_cannot_be_asked_about_still_sets_the_topic(reviewed, student, make):
    reviewed(student, "兄は銀行で<働きます/働いています/tense>。")
    (line,) = make(level="gap").questions.first().lines
    assert line.essay is None
    assert line.right.endswith("ています")


def test_kanji_is_never_typed_since_kana_would_be_right(reviewed, student, make):
    reviewed(student, "これはむずかしい<門/問/kanji>題です。")
    assert Kind.REPAIR not in {question.kind for question in make().questions.all()}
    assert not any(item.typed for item in bank_of("kanji"))


def test_a_gap_for_a_compound_offers_no_other_real_word(reviewed, student):
    (item,) = items(reviewed(student, "工場に新しい<幾/機/kanji>械があります。"))
    assert item.wrongs[0] == "幾械"
    assert "機会" not in item.wrongs


@pytest.mark.parametrize(
    "marked",
    [
        "きのうは天気がよかったので、友だちと公園\nでパンを<食べって/食べて/te-form>、帰りました。",
        "きのうは天気がよかったので、友だちと公園でパンを<食べ\r\nって/食べ\r\nて/te-form>、帰りました。",
        "きのうは天気（てんき）がよかったので、友だちと公園（こうえん）で"
        "パンを<食（た）べって/食（た）べて/te-form>、帰りました。",
    ],
)
def test_a_sentence_is_shown_whole_without_its_wrapping_or_furigana(reviewed, student, marked):
    (item,) = items(reviewed(student, marked))
    shown = "きのうは天気がよかったので、友だちと公園でパンを[食べって]、帰りました。"
    assert item.line(item.wrongs[0]).bracketed == shown
