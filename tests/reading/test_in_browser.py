import re

import pytest
from django.urls import reverse
from playwright.sync_api import expect

from feedback.essays.models import Draft
from tests.accessibility import assert_accessible
from tests.browsing import click, wait_until_ready

TEXT = "𠮷😀。まちにいきます。ねこは寝っています。魚を焼く人がいます。魚を焼くにおいがします。"


@pytest.fixture
def waiting(returned_draft, student):
    draft = returned_draft(student, TEXT, ("寝って", "寝て", "te-form"))
    Draft.objects.update(returned_at=None)
    draft.flags.update(verdict="open")
    return draft


@pytest.fixture
def review(open_page, teacher, waiting):
    return lambda **look: open_page(teacher, reverse("review:review", args=[waiting.pk]), **look)


def test_the_kanji_switch_converts_learns_and_stays_on(review):
    page = review()
    # A request is listed only once it has ended.
    wait_until_ready(page)
    fetched = page.evaluate("performance.getEntriesByType('resource').map((entry) => entry.name)")
    assert [url.split("/")[-2] for url in fetched if "/drafts/" in url] == ["aims"]
    click(page.get_by_role("button", name="In kanji"))
    converted = page.locator("#aid-kanji .essay")
    expect(converted).to_contain_text("𠮷😀。街に行きます。")

    click(converted.get_by_role("button", name="街"))
    expect(page.locator(".chooser").get_by_role("button", name="街")).to_be_focused()
    assert_accessible(page)
    page.keyboard.press("Escape")
    expect(converted.get_by_role("button", name="街")).to_be_focused()
    page.keyboard.press("Enter")
    wait_until_ready(page)
    click(page.locator(".chooser").get_by_role("button", name="町"))
    expect(converted.get_by_role("button", name="町")).to_be_focused()

    page.reload()
    expect(converted).to_contain_text("町に行きます。")
    expect(page.locator("#essay")).to_have_text(TEXT)
    click(page.get_by_role("button", name="In kanji"))
    expect(converted).to_be_hidden()


def test_review_keys_work_beside_the_aids_but_not_in_their_fields(review):
    page = review()
    click(page.get_by_role("button", name="In kanji"))
    click(page.get_by_role("button", name="街"))
    page.locator(".chooser").get_by_label("Write it as").press_sequentially("xa")
    page.keyboard.press("Enter")
    expect(page.locator(".chooser")).to_contain_text("“xa” is not a way to write まち")
    wait_until_ready(page)
    expect(page.locator("#essay .flag.open")).to_have_count(1)
    click(page.get_by_role("button", name="Cancel"))
    expect(page.locator(".chooser")).to_have_count(0)
    page.keyboard.press("a")
    expect(page.locator("#essay .flag.accepted")).to_have_count(1)
    expect(page.locator("#saving")).to_contain_text("Saved")


def test_clauses_and_words_lead_to_their_place(review):
    page = review(phone=True)
    click(page.get_by_role("button", name="Noun clauses"))
    expect(page.locator(".clauses .badge")).to_have_text(["Inner", "Outer"])
    expect(page.locator(".clauses a")).to_have_text(["魚を焼く人", "魚を焼くにおい"])
    page.get_by_role("link", name="魚を焼くにおい").click()
    expect(page.locator("#essay mark")).to_have_text("魚")
    expect(page).to_have_url(re.compile(f"#at-{TEXT.rindex('魚')}$"))

    click(page.get_by_role("button", name="Word list"))
    page.locator("summary", has_text="焼く").click()
    expect(page.locator(".kwic-line")).to_have_count(2)
    assert_accessible(page)
    for _again in range(2):
        page.locator(".kwic-line").first.click()
        expect(page.locator("#essay mark")).to_contain_text("焼")
        page.keyboard.press("j")
        expect(page.locator("#essay mark")).to_have_count(0)


def test_a_class_word_opens_its_lines_and_then_the_essay(
    open_page, teacher, classroom, classmate, waiting, returned_draft
):
    returned_draft(classmate, "猫がいます。" * 55)
    page = open_page(teacher, reverse("reading:words", args=[classroom.pk]))
    page.get_by_label("Find a word").fill("ネコ")
    page.keyboard.press("Enter")
    expect(page.locator(".word summary")).to_have_text(["猫 55 · ねこ 1"])
    wait_until_ready(page)
    page.locator(".word summary").click()
    expect(page.locator(".kwic-line")).to_have_count(50)
    wait_until_ready(page)
    page.get_by_role("button", name="More lines").click()
    expect(page.locator(".kwic-line")).to_have_count(56)
    assert_accessible(page)
    page.locator(".kwic-line", has_text="Anna").click()
    expect(page.locator("#essay mark")).to_contain_text("ねこ")


def test_a_student_opens_the_kanji_that_they_could_use(open_page, student, waiting):
    page = open_page(student, reverse("essays:draft", args=[waiting.pk]), phone=True)
    page.get_by_text("You could write this in kanji").click()
    expect(page.locator(".kanji-ideas li")).to_have_text(["いきます → 行いきます"])
    expect(page.locator(".kanji-ideas rt")).to_have_text("い")
    assert_accessible(page)
