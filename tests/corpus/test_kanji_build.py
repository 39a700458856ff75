import pytest

from corpus.build.kanji import build_kanji_models
from corpus.build.kanji_words import in_numerals, spelt_words
from corpus.build.kenlm_tools import BuildError, find_tool
from corpus.models.kanji_dictionary import WORDS, Clue, KanjiDictionary
from corpus.models.manifest import Manifest, ModelError, checksum, write_manifest
from feedback.analysis.kanji import to_kanji

PEOPLE = ["先生", "母", "友達", "弟", "医者"]
PLACES = ["学校", "公園", "駅", "病院", "ホテル"]
SENTENCES = [
    f"{person}は{place}{rest}"
    for person in PEOPLE
    for place in PLACES
    for rest in ("で新聞を読みます", "から3時に帰ります")
]


def build(sentences, folder):
    try:
        find_tool("lmplz")
    except BuildError as error:
        pytest.skip(str(error))
    build_kanji_models(sentences, folder)
    write_manifest(folder, Manifest(files={path.name: checksum(path) for path in folder.iterdir()}))
    return folder


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return build(SENTENCES, tmp_path_factory.mktemp("kanji"))


def test_fifty_sentences_teach_their_words_and_no_others(folder, monkeypatch):
    monkeypatch.setenv("KANACHECK_MODEL_DIR", str(folder))
    assert to_kanji("ははえきでさんじにしんぶんをよみます") == "母駅で三時に新聞を読みます"
    assert to_kanji("ねこはえきからかえります") == "ねこは駅から帰ります"


def test_a_reading_that_also_stands_inside_other_words_is_no_keyword(folder):
    keywords = KanjiDictionary(folder).keywords
    assert (keywords["しんぶん"], keywords["を"]) == ("kanji", "kana")
    assert "は" not in keywords
    assert "か" not in keywords


def test_neighbours_are_counted(folder):
    assert KanjiDictionary(folder).clues("よみ") == {"をま": Clue(25, "kanji", "読み")}


def test_a_text_without_kanji_builds(tmp_path, monkeypatch):
    monkeypatch.setenv("KANACHECK_MODEL_DIR", str(build(["これはペンです"] * 50, tmp_path)))
    assert to_kanji("これはほんです") == "これはほんです"


def test_a_damaged_dictionary_is_named(tmp_path):
    (build(SENTENCES, tmp_path) / WORDS).write_bytes(b"cut short")
    with pytest.raises(ModelError, match=WORDS):
        KanjiDictionary(tmp_path)


@pytest.mark.parametrize(
    ("digits", "kanji"), [("7", "七"), ("10", "十"), ("21", "二十一"), ("1305", "千三百五")]
)
def test_digits_become_numerals(digits, kanji):
    assert in_numerals(digits) == kanji


def test_a_number_and_its_counter_are_read_as_one():
    assert spelt_words("3本です")[0][:2] == ("三本", "さんぼん")
