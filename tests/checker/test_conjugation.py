from collections import Counter

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from corpus.text.kana import has_kanji
from feedback.checker.explanations.conjugations import describe
from feedback.checker.grammar.conjugation import ENDINGS, U_VERBS, lexeme_of
from feedback.checker.models import load_models
from feedback.checker.sentence import Sentence

FORMS = ("polite", "negative", "past", "te", "tai", "potential", "passive", "causative")
VERBS = {
    "書く": "書きます 書かない 書いた 書いて 書きたい 書ける 書かれる 書かせる 書こう 書けば",
    "泳ぐ": "泳ぎます 泳がない 泳いだ 泳いで 泳ぎたい 泳げる 泳がれる 泳がせる 泳ごう 泳げば",
    "話す": "話します 話さない 話した 話して 話したい 話せる 話される 話させる 話そう 話せば",
    "待つ": "待ちます 待たない 待った 待って 待ちたい 待てる 待たれる 待たせる 待とう 待てば",
    "死ぬ": "死にます 死なない 死んだ 死んで 死にたい 死ねる 死なれる 死なせる 死のう 死ねば",
    "遊ぶ": "遊びます 遊ばない 遊んだ 遊んで 遊びたい 遊べる 遊ばれる 遊ばせる 遊ぼう 遊べば",
    "読む": "読みます 読まない 読んだ 読んで 読みたい 読める 読まれる 読ませる 読もう 読めば",
    "帰る": "帰ります 帰らない 帰った 帰って 帰りたい 帰れる 帰られる 帰らせる 帰ろう 帰れば",
    "買う": "買います 買わない 買った 買って 買いたい 買える 買われる 買わせる 買おう 買えば",
    "行く": "行きます 行かない 行った 行って 行きたい 行ける 行かれる 行かせる 行こう 行けば",
    "見る": "見ます 見ない 見た 見て 見たい 見られる 見られる 見させる 見よう 見れば",
    "する": "します しない した して したい できる される させる しよう すれば",
    "くる": "きます こない きた きて きたい こられる こられる こさせる こよう くれば",
    "来る": "来ます 来ない 来た 来て 来たい 来られる 来られる 来させる 来よう 来れば",
}


def word(base):
    return load_models().vocabulary.by_base[base]


@pytest.mark.parametrize("base", VERBS)
def test_each_class_of_verb_makes_its_forms(base):
    forms = (*FORMS, "volitional", "conditional")
    assert [word(base).conjugate(form) for form in forms] == VERBS[base].split()


@pytest.mark.parametrize(
    ("base", "form", "expected"),
    [
        ("ある", "negative", "ない"),
        ("ある", "negative-past", "なかった"),
        ("いらっしゃる", "polite", "いらっしゃいます"),
        ("くださる", "te", "くださって"),
        ("高い", "polite-past", "高かったです"),
        ("高い", "conditional", "高ければ"),
        ("いい", "negative", "よくない"),
        ("静か", "attributive", "静かな"),
        ("きれい", "negative", "きれいじゃない"),
    ],
)
def test_exceptions_and_adjectives(base, form, expected):
    assert word(base).conjugate(form) == expected


@settings(derandomize=True, max_examples=150, deadline=None)
@given(st.data())
def test_the_analyser_reads_a_made_form_as_the_same_verb(data):
    counts = load_models().vocabulary.counts
    # Only a stem that no other word shares is unambiguous: 降ります is 降る or 降りる.
    stems = Counter(
        lexeme.stem[0] for lexeme, count in counts.items() if lexeme.stem and count > 20
    )
    verbs = [
        lexeme
        for lexeme, count in counts.items()
        if count > 1500
        and lexeme.group in U_VERBS
        and has_kanji(lexeme.stem)
        and stems[lexeme.stem[0]] == 1
    ]
    verb = data.draw(st.sampled_from(verbs))
    form = data.draw(st.sampled_from(("polite", "polite-past", "negative", "tai")))
    assert lexeme_of(Sentence(verb.conjugate(form)).words[0]) == verb


def test_the_past_and_its_relatives_follow_the_te_form():
    for group in U_VERBS:
        endings = ENDINGS[group]
        past = endings["te"].translate(str.maketrans("てで", "ただ"))
        assert (endings["past"], endings["tara"], endings["tari"]) == (
            past,
            past + "ら",
            past + "り",
        )


def test_a_reason_speaks_of_the_very_word():
    assert describe(word("寝る"), "te")[0] == "寝る is a ru-verb: drop る and add て."
    assert describe(word("泳ぐ"), "te")[0] == "泳ぐ is a u-verb: change ぐ to いで."
    assert "irregular" in describe(word("行く"), "te")[0]
