from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from corpus.text.folding import fold
from feedback.checker.opinions import Peers, oddness, unusual_spans
from feedback.checker.opinions.negative_degree import negative_degree
from feedback.checker.sentence import Sentence

PIECES = [
    *"あっんをはがのてゃーヴ、「」A7𠮷😀学",
    "ます",
    "食べ",
    "きのう",
    "アイウエオカキクケコサシスセ",
]
TEXTS = st.lists(st.sampled_from(PIECES), max_size=25).map(lambda p: fold("".join(p)).text)


@pytest.mark.parametrize(
    "text",
    [
        "私は毎朝コーヒーを飲みます",
        "きのうはともだちとえいがをみました",
        "駅はどこですか",
        "あ",
        "",
    ],
)
def test_ordinary_sentences_pass(text):
    assert unusual_spans(Sentence(text)) == []


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("きのう公園へ行きまぬた", "きのう公園へ行きました"),
        ("どうもありがうとございます", "どうもありがとうございます"),
        ("宿題をしなけばなりません", "宿題をしなければなりません"),
        ("今日は宿題がありまぺせん", "今日は宿題がありません"),
    ],
)
def test_one_kana_edit_is_offered_where_it_is_clear(text, meant):
    (span,) = unusual_spans(Sentence(text))
    assert text[: span.start] + span.replacement + text[span.end :] == meant
    assert span.replacement in span.message
    assert span.replacement in span.message_ja


def test_an_error_that_needs_more_than_one_edit_gets_no_fix():
    text = "毎日テレビを見るません"
    (span,) = unusual_spans(Sentence(text))
    assert (text[span.start : span.end], span.replacement) == ("見るません", None)
    assert {"rare_run", "unseen_join"} <= set(span.methods)


def test_the_two_costs_are_told_apart():
    rare_word, bad_join = (
        oddness(Sentence("これはしゅくだいです")),
        oddness(Sentence("これは檸檬です")),
    )
    assert rare_word.word_cost.max() > 1 > rare_word.connection_cost.max()
    assert bad_join.connection_cost.max() > 1 > bad_join.word_cost.max()


def test_a_higher_threshold_keeps_only_the_higher_degrees():
    sentence = Sentence("きのう公園へ行きまぬたが、そこで友達と遊ぶました")
    low, high = sorted(span.degree for span in unusual_spans(sentence, threshold=0.3))[-2:]
    assert [s.degree for s in unusual_spans(sentence, threshold=(low + high) / 2)] == [high]


def test_the_degree_is_the_papers_q():
    assert negative_degree(3.0) == pytest.approx(1 - (1 - 3 / 10**7) ** 10**7)


def test_other_essays_vouch_for_a_join_but_an_essay_does_not_vouch_for_itself():
    text = "今日は宿題がありまぺせんをを"
    sentence, essay = Sentence(text), f"こんにちは。{text}。"
    alone = oddness(sentence).unseen_join
    assert alone.any()
    assert not oddness(sentence, Peers([essay])).unseen_join.any()
    assert not oddness(sentence, Peers([essay, essay], leave_one_out=True)).unseen_join.any()
    for peers in (Peers([essay], leave_one_out=True), Peers([]), Peers(["", "hello"])):
        assert (oddness(sentence, peers).unseen_join == alone).all()


def test_peers_lower_the_degree():
    text = "毎日テレビを見るません"
    (alone,), (vouched,) = (unusual_spans(Sentence(text), p) for p in (None, Peers([text])))
    assert vouched.degree < alone.degree


@settings(max_examples=120, derandomize=True, deadline=None)
@given(TEXTS)
def test_spans_are_short_ordered_and_inside_any_text(text):
    sentence = Sentence(text)
    spans = unusual_spans(sentence, threshold=0.1)
    assert all(len(values) == len(text) for values in oddness(sentence))
    assert all(first.end <= second.start for first, second in pairwise(spans))
    for span in spans:
        assert 0 <= span.start < span.end <= min(len(text), span.start + 12)
        assert 0.1 <= span.degree <= 1
        assert span.methods
        assert span.replacement not in ("", text[span.start : span.end])
