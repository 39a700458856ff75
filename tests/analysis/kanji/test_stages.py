import pytest

from corpus.models.kanji_dictionary import KanjiDictionary
from corpus.models.manifest import SHIPPED
from feedback.analysis.kanji import stages
from feedback.analysis.kanji.board import Board


@pytest.fixture(scope="module")
def settle():
    dictionary = KanjiDictionary(SHIPPED)

    def run(text):
        board = Board(text, (), dictionary)
        stages.run_stages(board)
        return {text[place.start : place.end]: place for place in board.places.values()}

    return run


@pytest.mark.parametrize(
    ("text", "word", "stage"),
    [
        ("まいにちべんきょうする", "べんきょう", stages.KEYWORD),
        ("ひとをたすけること", "たすける", stages.EXTENSION),
        ("あたらしいこんぴゅーたーだ", "こんぴゅーたー", stages.KATAKANA),
        ("かぞくのよてい", "の", stages.PARTICLE),
        ("えいがをみる", "えいが", stages.WORD),
        ("けいざいてき、", "てき", stages.AFFIX),
        ("てをあらう", "て", stages.SINGLE_KANJI),
    ],
)
def test_each_stage_settles_its_kind_of_word(settle, text, word, stage):
    assert settle(text)[word].stage == stage


def test_a_particle_candidate_inside_a_word_is_let_go(settle):
    assert "は" not in settle("まいにちはやくおきる")


def test_an_ending_is_not_cut_out_of_a_longer_word(settle):
    assert "た" not in settle("あした、")


def test_neighbours_tell_homophones_apart(settle):
    assert settle("どうぐをしようする")["しよう"].spelling == "使用"
