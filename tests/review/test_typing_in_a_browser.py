import pytest
from django.urls import reverse
from playwright.sync_api import expect

from tests.accessibility import assert_accessible
from tests.browsing import point_at, wait_until_ready
from tests.exchange.saving import docx_of
from tests.review.test_in_a_browser import compose, press, saved

TEXT = "　𠮷田さんのねこは寝っています。\nわたし本を読みます。薬を食べました。"


@pytest.fixture
def draft(flagged, student):
    return flagged(student, TEXT, ("寝って", "寝て"))


@pytest.fixture
def review(open_page, teacher, draft):
    def review(**options):
        page = open_page(teacher, reverse("review:review", args=[draft.pk]), **options)
        wait_until_ready(page)
        return page

    return review


def type_after(page, words, text, delete=0):
    page.mouse.click(*point_at(page, TEXT.index(words) + len(words)))
    press(page, "Backspace " * delete)
    page.keyboard.insert_text(text)


def fixes(draft):
    return [(flag.written, flag.fix) for flag in draft.flags.filter(verdict="accepted")]


def test_a_click_and_some_typing_make_corrections_and_one_key_changes_the_kind(review, draft):
    page = review()
    type_after(page, "わたし", "の")
    type_after(page, "薬を食べ", "飲み", delete=2)
    press(page, "Enter 9")
    expect(page.locator("[aria-current=true] .category")).to_have_text("Style")
    saved(page)
    assert fixes(draft) == [("わたし", "わたしの"), ("食べました", "飲みました")]
    assert [flag.category for flag in draft.flags.all()] == ["te-form", "particle", "style"]
    press(page, "u u")
    expect(page.locator(".finding")).to_have_count(2)
    saved(page)
    assert fixes(draft) == [("わたし", "わたしの")]
    assert page.locator("#essay").text_content() == TEXT


@pytest.mark.parametrize(
    ("aside", "opened"), [(5, "薬を食べました。"), (0, "わたし本を読みます。")]
)
def test_a_click_between_two_sentences_opens_the_one_that_it_is_on(review, aside, opened):
    page = review()
    x, y = point_at(page, TEXT.index("薬"))
    page.mouse.click(x + aside, y)
    expect(page.locator("#typing")).to_have_text(opened)


def test_the_keyboard_alone_goes_from_sentence_to_sentence(review, draft):
    page = review()
    press(page, "t ArrowLeft Backspace Tab Backspace")
    page.keyboard.insert_text("した")
    press(page, "Enter")
    saved(page)
    assert fixes(draft) == [("寝って", "寝て"), ("読みます", "読みました")]
    assert draft.flags.first().source == "checker"


def test_after_a_click_on_a_flag_backspace_types_over_it(review, draft):
    page = review()
    type_after(page, "わたし", "の")
    press(page, "Enter")
    expect(page.locator(".kinds:visible")).to_be_visible()
    type_after(page, "寝っ", "", delete=1)
    press(page, "Enter")
    expect(page.locator("[data-fix=寝て]")).to_be_visible()


def test_an_imes_enter_and_a_reply_meanwhile_leave_the_box_alone(review, draft):
    page = review()
    page.context.set_offline(True)
    type_after(page, "わたし", "の")
    type_after(page, "薬を", "")
    ime = compose(page, "まいにち")
    page.context.set_offline(False)
    expect(page.locator("[data-fix=わたしの]")).to_be_visible()
    for key in ("Enter", "Escape", "Tab"):
        ime.send(
            "Input.dispatchKeyEvent",
            {"type": "rawKeyDown", "key": key, "windowsVirtualKeyCode": 229},
        )
    ime.send("Input.insertText", {"text": "毎日"})
    expect(page.locator("#typing")).to_have_text("薬を毎日食べました。")
    press(page, "Enter")
    expect(page.locator(".finding")).to_have_count(3)
    assert len(fixes(draft)) == 2


def test_typing_while_the_site_is_away_arrives_before_the_return(review, draft):
    page = review()
    page.context.set_offline(True)
    type_after(page, "わたし", "の")
    press(page, "Enter")
    page.locator(".typed").click()
    expect(page.locator("#typing")).to_have_text("わたしの本を読みます。")
    press(page, "Backspace Backspace")
    page.keyboard.insert_text("した。")
    press(page, "Control+Enter")
    page.context.set_offline(False)
    expect(page.get_by_text("Returned to Anna.")).to_be_visible()
    assert fixes(draft) == [("わたし", "わたしの"), ("読みます", "読みました")]


def test_two_teachers_lose_nothing(review, draft):
    first, second = review(), review()
    type_after(first, "わたし", "の")
    press(first, "Enter")
    saved(first)
    type_after(second, "わたし", "は")
    press(second, "Control+Enter")
    expect(second.get_by_text("What you typed is not saved yet")).to_be_visible()
    expect(second.locator("[data-show=theirs]")).to_have_text("わたしの本を読みます。")
    expect(second.locator("#review")).to_have_attribute("aria-busy", "false")
    second.get_by_role("button", name="Keep mine").click()
    saved(second)
    type_after(first, "読み", "たいで", delete=0)
    press(first, "Delete Enter")
    expect(first.locator(".finding")).to_have_count(3)
    assert fixes(draft) == [("わたし", "わたしは"), ("読みます", "読みたいです")]


def test_a_word_file_with_tracked_changes_gives_its_corrections(review, draft):
    before, after = TEXT.split("\n")[1].split("食べ")
    old = "<w:del><w:r><w:delText>食べ</w:delText></w:r></w:del>"
    new = "<w:ins><w:r><w:t>飲み</w:t></w:r></w:ins>"
    word = docx_of(
        "<w:p><w:r><w:t>𠮷田さんのねこは寝っています。</w:t></w:r></w:p>",
        f"<w:p><w:r><w:t>{before}</w:t></w:r>{old}{new}<w:r><w:t>{after}</w:t></w:r></w:p>",
    )
    page = review()
    press(page, "v")
    upload = {"name": "anna.docx", "mimeType": "application/octet-stream", "buffer": word}
    page.locator("#copy [type=file]").set_input_files(upload)
    expect(page.locator("#copy-text")).not_to_be_empty()
    page.get_by_role("button", name="Add its corrections").click()
    expect(page.locator("#copy")).to_be_hidden()
    assert fixes(draft) == [("食べました", "飲みました")]


def test_praise_a_rubric_and_hidden_answers(review, draft, assignment):
    assignment.marking, assignment.full_marks = "rubric", 15
    assignment.rubric = [["Content", 5], ["Grammar", 10]]
    assignment.save()
    page = review()
    press(page, "a g ArrowDown Enter")
    page.keyboard.insert_text("いいですね")
    press(page, "Enter h m 4 Enter 1 1 Control+Enter")
    expect(page.get_by_text("Not saved: give a number")).to_be_visible()
    press(page, "Backspace Enter")
    expect(page.locator("#total")).to_have_text("5")
    page.get_by_role("button", name="Return without answers").click()
    expect(page.get_by_text("Returned to Anna.")).to_be_visible()
    draft.refresh_from_db()
    assert (draft.mark, draft.self_correction) == ("5", True)
    assert [(one.written, one.kind) for one in draft.remarks.all()] == [("わたし", "praise")]


def test_the_choice_to_hide_the_answers_outlives_a_reload(review):
    page = review()
    press(page, "h")
    page.reload()
    expect(page.get_by_role("button", name="Return without answers")).to_be_visible()


def test_the_surest_flags_can_come_first(open_page, teacher, flagged, classmate):
    flags = [("あ", "ア", {"confidence": 0.4}), ("い", "イ", {}), ("う", "ウ", {"confidence": 0.6})]
    draft = flagged(classmate, "あ、い、う。", *flags)
    page = open_page(teacher, reverse("review:review", args=[draft.pk]))
    press(page, "o a x")
    saved(page)
    assert [flag.verdict for flag in draft.flags.all()] == ["open", "accepted", "rejected"]


@pytest.mark.parametrize("options", [{}, {"phone": True, "color_scheme": "dark"}])
def test_the_box_the_kinds_and_the_copy_dialog_are_accessible(review, options):
    page = review(**options)
    type_after(page, "わたし", "の")
    assert_accessible(page)
    press(page, "Enter")
    expect(page.locator(".kinds:visible")).to_be_visible()
    assert_accessible(page)
    press(page, "v")
    assert_accessible(page)
