import pytest

from feedback.essays.names import may_name_someone, people_in, spellings_of


@pytest.mark.parametrize(
    ("sentence", "names_someone"),
    [
        ("田中と海へ行きました。", True),
        ("ゆきちゃんに会いました。", True),
        ("マリアもねこが好きです。", True),
        ("友だちのローズと話しました。", True),
        ("やまだ先生に聞きました。", True),
        ("Kimと走りました。", True),
        ("きのうハナが来ました。", True),
        ("ザンビクと遊びました。", True),
        ("わたしはローズです。", True),
        ("はるともうます。", True),
        ("お母さんとたくさんさんぽしました。", False),
        ("京都で先生に会いました。", False),
        ("アイスクリームも買いました。", False),
        ("スーパーでパンを買いました。", False),
    ],
)
def test_names_are_noticed(sentence, names_someone):
    assert may_name_someone(sentence, spellings_of(["森 はな"])) == names_someone


def test_the_number_of_a_second_anna_is_no_name():
    assert spellings_of(["Anna (2)", "ミラー・ケン"]) == {"anna", "みらー", "けん"}


def test_a_writer_who_has_left_the_class_is_still_among_its_people(classroom, essay):
    classroom.students.remove(essay.student)
    assert sorted(people_in(classroom)) == ["Anna", "Sato"]
