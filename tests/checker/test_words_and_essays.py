"""What takes knowledge of words, or the rest of the essay."""

import pytest

from feedback.checker import check
from feedback.checker.grammar.terms import base_of, term_of
from feedback.checker.models import load_models
from feedback.checker.rules import tables


def found(text, profile="student"):
    return [(text[f.start : f.end], f.replacement, f.category) for f in check(text, profile)]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("きのう駅で友だちに合いました。", ("合いました", "会いました", "kanji")),
        ("これはむずかしい門題です。", ("門題", "問題", "kanji")),
        ("母に新しい友だちを介紹しました。", ("介紹", "紹介", "kanji")),
        ("毎朝シャワをあびます。", ("シャワ", "シャワー", "katakana")),
        ("外は寒いので、手袋を着ました。", ("着ました", "しました", "word-choice")),
        ("きょうは風が大きいです。", ("大きいです", "強いです", "word-choice")),
        ("さいきん、車の数が増やしています。", ("増やして", "増えて", "word-choice")),
        ("母は作ったケーキはおいしかったです。", ("母は", "母が", "particle")),
        (
            "字が小さくて、読みずらいです。",
            ("読みずらいです", "読みづらいです", "spelling"),
        ),
    ],
)
def test_each_kind_is_fixed_for_a_student(text, expected):
    assert found(text) == [expected]


@pytest.mark.parametrize(
    "text",
    [
        "この服はサイズが合いません。",
        "毎朝八時に家を出て、橋を渡ります。",
        "この店は安いです。しかも、駅から近いです。",
        "日曜日なのに、学校へ行きました。",
        "ごはんの後で、ごちそうさまを言います。",
        "きのう、ごみをすてました。",
        "わたしはファム・ティ・タムです。",
        "黒いねこはソファーで寝ています。",
        "このはさみは切りにくいです。",
        "それは高いじゃないですか。",
        "毎年、お祭りの二日前に着きます。",
        "先生のやり方のとおりに料理を作ります。",
        "母は近所の子どもに絵本を読んであげます。",
    ],
)
def test_a_right_sentence_that_looks_like_an_error_is_left_alone(text):
    assert found(text) == []


@pytest.mark.parametrize(
    "text",
    [
        "このえいがは四かい見ました。",
        "わたしの国にはしゅう教がたくさんあります。",
        "夏にゆかたを着て、友だちに写真を見せます。",
        "ソムチャイさんとアディティヤさんに会いました。",
    ],
)
def test_names_and_words_half_in_kana_do_not_look_unusual(text):
    assert found(text, "teacher") == []


@pytest.mark.parametrize(
    ("text", "wrong_fix"),
    [
        ("来年は物価が上がるではないでしょうか。", "上がらない"),
        ("病気が早く治るようという意味です。", "治ろう"),
    ],
)
def test_a_fix_does_not_turn_a_guess_or_a_wish_into_something_else(text, wrong_fix):
    assert [fix for _, fix, _ in found(text, "teacher") if wrong_fix in (fix or "")] == []


def test_a_slip_is_explained_by_the_word_that_learners_know():
    (finding,) = check("この話は多くの人に信んじられています。")
    assert "信じる" in finding.message


def test_a_wrong_kanji_is_explained_by_the_shortest_word_that_has_it():
    (finding,) = check("これは固人的な意見です。")
    assert "個人 (こじん)" in finding.message


def test_a_sentence_takes_its_tense_from_the_story_around_it():
    story = (
        "先週、家族と山へ行きました。朝早く家を出ました。山の上でおべんとうを食べました。"
        "{}夕方、バスで帰りました。夜はすぐ寝ました。"
    )
    sentence = "とても楽しいです。"
    assert found(sentence, "teacher") == []
    assert found(story.format(sentence), "teacher") == [("楽しいです", "楽しかったです", "tense")]


def test_a_doubtful_place_scores_higher_among_sure_errors():
    def score(others):
        (finding,) = [f for f in check(f"電車を乗ります。{others * 6}", "teacher") if f.start == 0]
        return finding.score

    assert score("ねこは寝っています。") > score("ねこは寝ています。")


def test_every_word_of_the_tables_can_be_found_in_a_sentence():
    vocabulary = load_models().vocabulary
    predicates = {word for row in tables.collocations() for word in (*row.wrong, row.right)}
    predicates |= {row.predicate for row in tables.valencies()}
    predicates |= {word for row in tables.verb_pairs() for word in row[:2]}
    predicates |= {word for row in tables.confusions() for word in (row.wrong, row.right)}
    predicates |= {word.spelling for _, words in tables.homophones() for word in words}
    assert len(predicates) > 1500
    assert [word for word in predicates if base_of(term_of(word, vocabulary)) != word] == []
