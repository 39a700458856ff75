import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from feedback.essays.comparing import Comparison

PIECES = [
    "ねこです。",
    "寝っています",
    "寝ています",
    "𠮷",
    "🐈",
    "。",
    "\n",
    "　",
    "を",
    "ｶﾞ",
    "OK!",
]
TEXTS = st.lists(st.sampled_from(PIECES), max_size=10).map("".join)
seeded = settings(derandomize=True, max_examples=150, deadline=None)


@seeded
@given(TEXTS, TEXTS)
def test_the_edits_turn_the_old_text_into_the_new(old, new):
    text = old
    for edit in reversed(Comparison(old, new).edits):
        text = text[: edit.start] + new[edit.new_start : edit.new_end] + text[edit.end :]
    assert text == new


@seeded
@given(TEXTS.filter(bool), TEXTS, st.data())
def test_a_span_is_followed_to_a_real_place(old, new, data):
    start = data.draw(st.integers(0, len(old) - 1))
    end = data.draw(st.integers(start + 1, len(old)))
    comparison = Comparison(old, new)
    left, right = comparison.follow(start, end)
    assert 0 <= left <= right <= len(new)
    if comparison.in_unchanged_sentences(start, end):
        assert new[left:right] == old[start:end]
    assert Comparison(old, old).follow(start, end) == (start, end)


@pytest.mark.parametrize(
    ("old", "words", "new", "became"),
    [
        ("ねこは寝っています。", "寝って", "🐈のねこは寝ています。", "寝て"),
        ("学校行きます。", "学校", "学校に行きます。", "学校に"),
        ("ほうしがかぶります。", "ほうし", "ほうしをかぶります。", "ほうし"),
        ("はい。ねこは寝っています。", "寝って", "はい。", ""),
    ],
)
def test_what_a_span_became(old, words, new, became):
    start = old.index(words)
    assert new[slice(*Comparison(old, new).follow(start, start + len(words)))] == became
