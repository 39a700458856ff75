import json

import pytest

from feedback.analysis.kanji import record_correction, suggest, to_kanji


def test_corrections_keep_frequency_recency_and_errors_as_json():
    first = record_correction(None, "はやい", "早い", "速い")
    second = record_correction(json.loads(json.dumps(first)), "はやい", "早い", "早い")
    assert first["はやい"]["速い"] == {"frequency": 1, "recency": 0, "errors": 0}
    assert second == {
        "はやい": {
            "早い": {"frequency": 1, "recency": 0, "errors": 1},
            "速い": {"frequency": 1, "recency": 1, "errors": 0},
        }
    }


@pytest.mark.parametrize(
    ("text", "reading", "offered", "chosen", "after"),
    [
        ("まちにいきます", "まち", "街", "町", "町に行きます"),
        ("わたしはがくせいです", "わたし", "私", "わたし", "わたしは学生です"),
        ("ここはにかいです", "にかい", "二回", "二階", "ここは二階です"),
        ("たくさんあります", "たくさん", "たくさん", "沢山", "沢山あります"),
        ("りんかさんがきました", "りんか", "りんか", "凛花", "凛花さんが来ました"),
        ("としょかんにいく", "としょかん", "図書館", "図書かん", "図書かんに行く"),
    ],
)
def test_one_correction_changes_the_next_conversion(text, reading, offered, chosen, after):
    assert to_kanji(text) != after
    assert to_kanji(text, record_correction({}, reading, offered, chosen)) == after


def test_suggestions_follow_the_class():
    word = suggest("まちにいく", "N4", record_correction({}, "まち", "街", "町"))[0]
    assert (word.kanji, word.rivals[0], word.sure) == ("町", "街", True)


def test_a_correction_can_be_taken_back():
    adaptation = record_correction({}, "まち", "街", "町")
    adaptation = record_correction(adaptation, "まち", "町", "街")
    assert to_kanji("まちにいきます", adaptation) == "街に行きます"


def test_a_clear_context_outweighs_one_correction():
    adaptation = record_correction({}, "あめ", "雨", "飴")
    assert to_kanji("あめがふっています", adaptation) == "雨が降っています"


def test_a_corrected_syllable_leaves_particles_alone():
    adaptation = {}
    for _ in range(5):
        adaptation = record_correction(adaptation, "は", "は", "歯")
    assert to_kanji("これはペンです", adaptation) == "これはペンです"


@pytest.mark.parametrize(
    ("reading", "chosen"),
    [
        ("たべる", "食べた"),
        ("ねこ", ""),
        ("ねこ", "<b>"),
        ("ねこ", "猫猫猫猫猫"),
        ("猫", "猫"),
        ("", "猫"),
    ],
)
def test_a_spelling_that_cannot_have_the_reading_is_refused(reading, chosen):
    with pytest.raises(ValueError, match=r"reading must|not a way"):
        record_correction({}, reading, reading, chosen)
