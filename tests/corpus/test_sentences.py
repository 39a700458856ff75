from hypothesis import given, settings
from hypothesis import strategies as st

from corpus.text.sentences import (
    after_last_mark,
    before_first_mark,
    punctuated_spans,
    spans_between_marks,
    written_sentences,
)


def cut(text, spans_of):
    return [text[start:end] for start, end in spans_of(text)]


def test_sentences_end_with_or_without_their_mark():
    text = "　「はい。」\n学校へ行きました友だちに会いました"
    found = [text[start:end] for start, end in written_sentences(text)]
    assert found == ["「はい。」", "学校へ行きました", "友だちに会いました"]


@settings(derandomize=True, max_examples=100)
@given(st.text("あ𠮷。！\n "))
def test_sentences_hold_every_word_once(text):
    kept = "".join(text[start:end] for start, end in punctuated_spans(text))
    assert [c for c in kept if c in "あ𠮷"] == [c for c in text if c in "あ𠮷"]


def test_a_punctuated_sentence_keeps_its_marks_of_any_width_and_a_run_on_stays_whole():
    text = "ほんと!?はい｡3.5キロです毎日走ります．\nまた"
    assert cut(text, punctuated_spans) == ["ほんと!?", "はい｡", "3.5キロです毎日走ります．", "また"]


def test_every_dot_of_a_folded_text_is_a_mark():
    assert cut("3.5きろ。はい!\nまた", spans_between_marks) == ["3", "5きろ", "はい", "また"]


def test_the_neighbours_of_a_span_stop_at_its_sentence():
    assert after_last_mark("はい。そう？ねこが") == "ねこが"
    assert before_first_mark("います！いぬも。") == "います"
    assert after_last_mark("ねこ") == before_first_mark("ねこ") == "ねこ"
