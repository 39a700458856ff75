"""What a class has taught applies to essays with furigana and wrapped lines too."""

import pytest

from feedback.essays.class_rules import findings_for

OPENING = "きのうは天気がよかったので、友だちといっしょに"


def flagged_words(text, classroom):
    return [text[f.start : f.end] for f in findings_for(text, "student", classroom)]


@pytest.mark.parametrize("written", ["公園に散歩", "公園（こうえん）に散歩", "公園に散\n歩"])
def test_a_class_rule_reads_past_them(classroom, written):
    classroom.class_rules.create(wrong="公園に散歩", right="公園を散歩", category="particle")
    assert flagged_words(f"{OPENING}{written}しました。", classroom) == [written]


def test_a_rule_that_was_made_with_its_furigana_still_matches(classroom):
    classroom.class_rules.create(wrong="公園(こうえん)へ", right="海へ", category="other")
    text = f"{OPENING}公園（こうえん）へ行きました。"
    assert flagged_words(text, classroom) == ["公園（こうえん）へ"]


def test_a_right_word_that_a_line_cuts_is_not_taken_for_the_wrong_one(classroom):
    classroom.class_rules.create(wrong="コーヒ", right="コーヒー", category="katakana")
    assert flagged_words(f"{OPENING}コーヒ\nーを飲みました。", classroom) == []


def test_an_allowed_word_reads_past_them(classroom):
    text = "ねこはソファーで寝（ね）っています。"
    assert flagged_words(text, classroom)
    classroom.allowed_words.create(word="寝って")
    assert flagged_words(text, classroom) == []
