from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from corpus.text.spans import Edit, apply_edits
from feedback.analysis.compare import find_edits
from feedback.analysis.reader.asking import passages_of, sentences_to_read
from feedback.analysis.reader.client import Reply
from feedback.analysis.reader.merging import RULE, merged
from feedback.analysis.reader.replies import Flaw, Unusable
from feedback.analysis.reader.vetting import edits_in
from feedback.checker import check

SENT = "きのう、駅で友だちを会いました。いっしょに映画を見ました。"
RIGHT = SENT.replace("を会", "に会")


def kept(sent, reply):
    return apply_edits(sent, edits_in(sent, Reply(reply)))[0]


@pytest.mark.parametrize(
    "reply",
    [
        RIGHT,
        f"\n{RIGHT}\n\n",
        f"「{RIGHT}」",
        f"```text\n{RIGHT}\n```",
        f"<think>The particle is wrong.\n</think>\n{RIGHT}",
        RIGHT.replace("。", "。\n"),
    ],
)
def test_a_reply_is_taken_out_of_its_wrapping(reply):
    assert kept(SENT, reply) == RIGHT


@pytest.mark.parametrize(
    ("reply", "flaw"),
    [
        (Reply(RIGHT, is_finished=False), Flaw.CUT_SHORT),
        (Reply(""), Flaw.CUT_SHORT),
        (Reply(RIGHT[:-5]), Flaw.CUT_SHORT),
        (Reply(RIGHT[:16]), Flaw.CUT_SHORT),
        (Reply("Yesterday I met a friend at the station."), Flaw.TRANSLATED),
        (Reply("昨天我在车站见了朋友。我们一起看了电影。"), Flaw.TRANSLATED),
        (Reply("申し訳ありませんが、そのご依頼にはお答えできません。"), Flaw.TALK),
        (Reply(f"修正後：{RIGHT}"), Flaw.TALK),
        (Reply(f"{RIGHT}よく書けていますね。"), Flaw.TALK),
        (Reply(f"{RIGHT}（「を」を「に」に直しました）"), Flaw.TALK),
        (Reply(f"はい、わかりました。{RIGHT}"), Flaw.TALK),
        (Reply(SENT.replace("、駅で友だちを", "")), Flaw.FAR),
        (Reply("それはよかったですね。どんな映画がすきですか。"), Flaw.FAR),
        (
            Reply("きのう、駅で友だちをぬへ会いまっぞした。いっしょにゑ映画をぴゅ見ました。"),
            Flaw.BROKEN,
        ),
    ],
)
def test_a_reply_that_is_not_the_sentences_corrected_is_dropped(reply, flaw):
    with pytest.raises(Unusable, match=flaw):
        edits_in(SENT, reply)


@pytest.mark.parametrize(
    ("sent", "reply"),
    [
        ("まいあさ、がっこうへいきます。", "毎朝、学校へ行きます。"),
        ("友だちと話しました。", "友達と話しました。"),
        ("あした雨がふったら行きません", "あした、雨がふったら、行きません。"),
        ("ミンさんと図書館で勉強しました。", "ミナさんと図書館で勉強しました。"),
        ("きのう山田さんに会いました。", "きのう田中さんに会いました。"),
        ("はじめまして、わたしはアンナです。", "はじめまして、わたしはアナです。"),
        ("夏休みに大阪へ行きました。", "夏休みに京都へ行きました。"),
        ("毎朝6時におきます。", "毎朝7時におきます。"),
        ("ねこはソファの上で寝ています。", "ねこはソファの上で寝っています。"),
    ],
)
def test_an_edit_that_is_no_correction_is_dropped(sent, reply):
    assert kept(SENT + sent, RIGHT + reply) == RIGHT + sent


@pytest.mark.parametrize(
    ("sent", "reply"),
    [
        ("駅で友だちに合いました。", "駅で友だちに会いました。"),
        ("コンピュターを買いました。", "コンピューターを買いました。"),
        ("わたし本はこれです。", "わたしの本はこれです。"),
        ("かぜをひいて、薬を食べました。", "かぜをひいて、薬を飲みました。"),
    ],
)
def test_a_correction_is_kept(sent, reply):
    assert kept(sent, reply) == reply


def findings(text, corrected):
    return merged(text, check(text, "teacher"), find_edits(text, corrected))


def test_the_same_fix_is_one_sure_finding_with_the_checkers_reason():
    (alone,) = check("ねこは寝っています。", "teacher")
    (both,) = findings("ねこは寝っています。", "ねこは寝ています。")
    assert (both.rule, both.message) == (alone.rule, alone.message)
    assert both.confidence >= 0.95


def test_another_fix_comes_first_and_has_the_checkers_as_an_alternative():
    text = "ねこは寝っています。"
    (found,) = findings(text, "ねこは眠っています。")
    fixes = [found.replacement, *found.alternatives]
    assert found.rule == RULE
    assert [Edit(*found.span, fix).apply(text) for fix in fixes] == [
        "ねこは眠っています。",
        "ねこは寝ています。",
    ]


PIECES = [
    "ねこ",
    "は",
    "が",
    "寝って",
    "寝て",
    "います",
    "。",
    "\n",
    "ほうし",
    "を",
    "𠮷",
    "A ",
    "の",
]
TEXTS = st.lists(st.sampled_from(PIECES), max_size=14).map("".join)


@settings(max_examples=150, derandomize=True, deadline=None)
@given(TEXTS, TEXTS, TEXTS, TEXTS)
def test_merged_findings_are_in_order_and_never_empty(head, old, new, tail):
    text = head + old + tail
    found = findings(text, head + new + tail)
    assert all(0 <= one.start < one.end <= len(text) for one in found)
    assert all(one.end <= other.start for one, other in pairwise(found))


@settings(max_examples=100, derandomize=True, deadline=None)
@given(st.lists(TEXTS, max_size=8).map("。".join))
def test_passages_hold_each_sentence_once_and_whole(text):
    sentences = sentences_to_read(text)
    passages = list(passages_of(text, sentences))
    within = [[s for s in sentences if start <= s[0] and s[1] <= end] for start, end in passages]
    assert [sentence for group in within for sentence in group] == sentences
    assert all(1 <= len(group) <= 4 for group in within)
