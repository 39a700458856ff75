from itertools import pairwise

from hypothesis import given, settings
from hypothesis import strategies as st

from corpus.text.folding import fold
from corpus.text.morphology import split_words
from corpus.text.readings import to_kana
from corpus.text.sentences import MAX_LENGTH, sentence_spans

TEXTS = st.text("かはハﾊﾞﾟ゛\u3099寝𠮷😀ａ1。、 　\n\r\0\u200b\ufe0f", max_size=30)


def sentences(text):
    return [text[start:end] for start, end in sentence_spans(text)]


def test_folding_evens_out_widths_marks_and_spaces():
    assert fold("ﾊﾞｽ　で か゛っこう ＡＢ１").text == "バスでがっこうAB1"


@settings(derandomize=True)
@given(TEXTS)
def test_each_folded_character_comes_from_its_own_stretch_of_the_original(text):
    folded = fold(text)
    spans = [folded.original_span(at, at + 1) for at in range(len(folded.text))]
    assert [fold(text[start:end]).text for start, end in spans] == list(folded.text)
    assert all(left[1] <= right[0] for left, right in pairwise(spans))


@settings(derandomize=True, deadline=None)
@given(TEXTS)
def test_the_words_of_a_sentence_join_to_give_it_back(text):
    for sentence in sentences(fold(text).text):
        assert "".join(word.surface for word in split_words(sentence)) == sentence


def test_a_polite_ending_ends_a_sentence_that_lacks_its_full_stop():
    assert sentences("私は学生です毎日学校へ行きます") == ["私は学生です", "毎日学校へ行きます"]


def test_an_endless_sentence_is_cut_and_nothing_is_dropped():
    text = "犬と猫と" * 200
    assert "".join(sentences(text)) == text
    assert max(map(len, sentences(text))) <= MAX_LENGTH


def test_kana_spelling_reads_as_a_beginner_does():
    assert to_kana("私は三時にお母さんとパンを買う") == "わたしはさんじにおかあさんとパンをかう"
