import pytest

from feedback.training.evaluation.kanji import (
    NOTHING,
    STAGED,
    measure_kanji,
    print_kanji_report,
    restored_words,
)


@pytest.mark.parametrize(
    ("result", "restored"), [("猫が走る。", 3), ("ねこが走る。", 2), ("ねこがはしる。", 1), ("", 0)]
)
def test_a_word_counts_only_as_it_was_written_and_marks_do_not_count(result, restored):
    assert restored_words("猫が走る。", result) == (restored, 3)


def test_kanji_where_the_original_has_kana_is_a_miss():
    accuracy = measure_kanji(["学校に行きます。", "がっこうに行きます。"])
    assert (accuracy.words, accuracy.restored[NOTHING], accuracy.restored[STAGED]) == (8, 5, 7)
    assert (accuracy.placed["keyword"], accuracy.wrong["keyword"]) == (2, 1)


def test_the_report_gives_the_share_restored(capsys):
    print_kanji_report(["学校に行きます。"])
    lines = [line.split() for line in capsys.readouterr().out.splitlines()]
    assert ["doing", "nothing", "50.0%"] in lines
    assert ["stages", "and", "word", "model", "100.0%"] in lines


def test_the_report_says_when_there_is_nothing_to_measure(capsys):
    print_kanji_report(["", "abc"])
    assert "no Japanese" in capsys.readouterr().out
