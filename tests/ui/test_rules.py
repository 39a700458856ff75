import pytest
from django.urls import reverse
from django.utils.html import escape
from playwright.sync_api import expect

from feedback.checker import CATEGORIES, all_rules
from feedback.review.forms import category_choices
from feedback.ui.categories import LISTED_CATEGORIES
from feedback.ui.reference import sections


def found(search):
    return {entry.rule.id for section in sections(search) for entry in section.entries}


@pytest.mark.parametrize(("language", "words"), [("en", "explanation"), ("ja", "explanation_ja")])
def test_every_rule_has_an_anchor_and_its_reason(client, db, language, words):
    page = client.get(reverse("ui:rules"), headers={"Accept-Language": language}).text
    for rule in all_rules().values():
        assert f'id="{rule.id}"' in page
        assert escape(getattr(rule, words)) in page


def test_examples_are_shown_whole_both_wrong_and_right():
    for entry in (entry for section in sections() for entry in section.entries):
        for pieces, example in zip(entry.examples, entry.rule.examples, strict=True):
            assert "".join(piece.shared + piece.wrong for piece in pieces) == example.wrong
            assert "".join(piece.shared + piece.right for piece in pieces) == example.right


def test_a_search_ignores_case_width_and_script_and_needs_every_word():
    assert found("ぼうし") == found("ﾎﾞｳｼ") != set()
    assert set() < found("VOICING　ぼうし") < found("voicing")


def test_a_rule_that_is_off_for_students_says_so(client, db):
    articles = client.get(reverse("ui:rules")).text.split("<article id=")
    off = {text.split('"')[1] for text in articles if "Off for students" in text}
    assert {"mixed-style", "unusual"} <= off
    assert "verb-te" not in off


def test_the_list_narrows_as_one_types(open_page):
    page = open_page(path=reverse("ui:rules"))
    page.get_by_label("Search the rules").fill("ぼうし")
    expect(page.locator(".rule")).to_have_count(len(found("ぼうし")))
    expect(page.locator("#count")).to_contain_text(f"{len(found('ぼうし'))} rule")
    page.get_by_label("Search the rules").fill("<b>zzz")
    expect(page.get_by_text("No rule mentions “<b>zzz”")).to_be_visible()


def test_other_is_listed_last_and_a_catch_all_rule_ends_its_section():
    assert sorted(LISTED_CATEGORIES) == sorted(CATEGORIES)
    assert LISTED_CATEGORIES[-1] == category_choices()[-1][0] == "other"
    particles = next(section for section in sections() if section.category.id == "particle")
    assert particles.entries[-1].rule.id == "likely-particle"
