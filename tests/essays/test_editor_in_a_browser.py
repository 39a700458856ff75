from urllib.parse import unquote

import pytest
from django.urls import reverse
from playwright.sync_api import expect

from feedback.classes.models import MAX_ESSAY_LENGTH
from feedback.essays import checking
from feedback.essays.models import Draft, Essay, Verdict
from feedback.essays.submitting import save_draft
from tests.accessibility import assert_accessible
from tests.browsing import click, press, stop_the_clock, wait_until_ready

ESSAY = "　𠮷田さんと🐈が好きです。\nほうしをかぶります。"


@pytest.fixture
def open_editor(open_page, student, assignment):
    def open_editor(**options):
        page = open_page(student, reverse("essays:write", args=[assignment.pk]), **options)
        expect_state(page, "Saved")
        return page

    return open_editor


def editor(page):
    return page.get_by_label("Your essay")


def expect_state(page, words):
    expect(page.locator("#save-state")).to_have_text(words)


def submit_in_vain(page):
    press(page, "Submit")
    # The button is disabled until the page has decided not to submit.
    expect(page.get_by_role("button", name="Submit", exact=True)).to_be_enabled()


def tap_underline(page, words):
    underline = page.locator(".flag", has_text=words)
    underline.evaluate("element => element.scrollIntoView({block: 'center'})")
    box = underline.bounding_box()
    page.touchscreen.tap(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
    expect(page.locator("#bubble")).to_be_visible()


def stored():
    return Essay.objects.get().working_text


def in_the_browser(page):
    return page.evaluate("JSON.stringify([localStorage, sessionStorage])")


def sign_in(page, user, password):
    page.goto(reverse("accounts:sign_in"))
    page.locator("[name=username]").fill(user.username)
    page.locator("[name=password]").fill(password)
    press(page, "Sign in")
    page.wait_for_url("/")


def write_unsaved(page, text):
    # Playwright's own blocking lets through the save that a page makes as it closes.
    page.evaluate("() => { window.fetch = () => Promise.reject(new TypeError()) }")
    editor(page).fill(text)
    expect_state(page, "Not saved yet")


def test_nothing_is_sent_or_disturbed_while_the_ime_composes(open_editor):
    page = open_editor()
    page.clock.install()
    sent = []
    page.on("request", lambda request: sent.append(request.url))
    ime = page.context.new_cdp_session(page)
    editor(page).click()
    for kana in ("n", "ね", "ねk", "ねこ"):
        ends = {"selectionStart": len(kana), "selectionEnd": len(kana)}
        ime.send("Input.imeSetComposition", {"text": kana, **ends})
        page.clock.run_for(20_000)
    expect(editor(page)).to_have_value("ねこ")
    assert (sent, stored()) == ([], "")
    ime.send("Input.insertText", {"text": "猫"})
    expect_state(page, "Saved")
    expect(editor(page)).to_have_value("猫")
    # A request made while composing would have been reported before this one.
    assert (len(sent), stored()) == (1, "猫")


def test_underlines_keep_their_words_as_the_text_around_them_changes(open_editor):
    page = open_editor()
    editor(page).fill(ESSAY)
    press(page, "Check")
    underline = page.locator("#mirror .flag", has_text="うし")
    expect(underline).to_have_text("ほうし")
    editor(page).press("Control+Home")
    page.keyboard.insert_text("👨‍👩‍👧𠮷")
    expect(underline).to_have_text("ほうし")
    editor(page).fill(f"はい。{ESSAY}いいえ。")
    expect(underline).to_have_text("ほうし")
    assert editor(page).evaluate("area => area.scrollHeight <= area.clientHeight")
    expect_state(page, "Saved")


def test_text_survives_a_lost_connection_and_a_reload(open_editor):
    page = open_editor()
    page.on("dialog", lambda dialog: dialog.accept())
    page.context.set_offline(True)
    editor(page).fill(ESSAY)
    submit_in_vain(page)
    expect(page.get_by_text("You can go on writing")).to_be_visible()
    page.context.set_offline(False)
    expect_state(page, "Saved")
    assert (stored(), Draft.objects.count()) == (ESSAY, 0)

    write_unsaved(page, ESSAY + "はい。")
    assert stored() == ESSAY
    page.reload()
    expect(editor(page)).to_have_value(ESSAY + "はい。")
    expect_state(page, "Saved")
    assert stored() == ESSAY + "はい。"
    assert "𠮷田" not in in_the_browser(page)


def test_a_lost_reply_is_not_taken_for_a_conflict(open_editor):
    def lose_the_reply(route):
        route.fetch()
        route.abort("internetdisconnected")

    page = open_editor()
    # The second text must come before the page tries the first again.
    stop_the_clock(page)
    page.route("**/save/", lose_the_reply, times=1)
    editor(page).fill("一")
    page.clock.run_for(2000)
    expect_state(page, "Not saved yet")
    editor(page).fill("一二")
    page.clock.run_for(2000)
    expect_state(page, "Saved")
    assert stored() == "一二"


def test_text_survives_an_expired_login(open_editor, student, password):
    page = open_editor()
    page.context.clear_cookies(name="sessionid")
    editor(page).fill(ESSAY)
    submit_in_vain(page)
    expect(page.get_by_role("link", name="then come back")).to_be_visible()
    sign_in(page.context.new_page(), student, password)
    press(page, "Submit")
    expect(page.get_by_text("Your essay is submitted.")).to_be_visible()
    assert Draft.objects.get().text == ESSAY


@pytest.mark.parametrize(
    ("choice", "kept"), [("Keep the text on this page", "古い"), ("Use the other text", "新しい")]
)
def test_a_stale_tab_asks_before_it_overwrites(open_editor, choice, kept):
    stale, fresh = open_editor(), open_editor()
    editor(fresh).fill("新しい")
    expect_state(fresh, "Saved")
    editor(stale).fill("古い")
    submit_in_vain(stale)
    expect(stale.get_by_label("The other text")).to_have_value("新しい")
    assert (stored(), Draft.objects.count()) == ("新しい", 0)
    press(stale, choice)
    expect_state(stale, "Saved")
    expect(editor(stale)).to_have_value(kept)
    assert stored() == kept


def test_the_next_student_finds_nothing(open_editor, classmate, password):
    page = open_editor()
    write_unsaved(page, "ひみつ")
    assert "ひみつ" in in_the_browser(page)
    url, context = page.url, page.context
    context.clear_cookies(name="sessionid")
    after = context.new_page()
    page.close()
    sign_in(after, classmate, password)
    after.goto(url)
    expect_state(after, "Saved")
    expect(editor(after)).to_have_value("")
    assert "ひみつ" not in in_the_browser(after)


def test_signing_out_delivers_unsaved_text_and_leaves_none(open_editor):
    page = open_editor()
    page.on("dialog", lambda dialog: dialog.accept())
    write_unsaved(page, "ひみつ")
    page.goto("/")
    assert stored() == ""
    page.locator(f"form[action='{reverse('accounts:sign_out')}'] button").dispatch_event("click")
    page.wait_for_url(reverse("accounts:sign_in"))
    assert stored() == "ひみつ"
    assert "ひみつ" not in in_the_browser(page)


def test_a_text_over_the_limit_is_told_so_and_kept(open_editor):
    page, text = open_editor(), "あ" * (MAX_ESSAY_LENGTH + 1)
    editor(page).fill(text)
    expect(page.get_by_text("over the limit of 20,000")).to_be_visible()
    press(page, "Check")
    expect(page.locator("#check-result")).to_contain_text("this one has 20001")
    press(page, "Submit")
    expect(page.locator("#writing > .notice.error")).to_contain_text("this one has 20001")
    wait_until_ready(page)
    assert editor(page).input_value() == stored() == text


def test_a_pending_draft_shows_its_errors_once_checked(open_page, student, essay, monkeypatch):
    draft = save_draft(essay, ESSAY, "first")
    with monkeypatch.context() as patch:
        patch.setattr(checking, "order_for", None)
        page = open_page(student, reverse("essays:draft", args=[draft.pk]))
        expect(page.get_by_text("waiting for the checker")).to_be_visible()
    checking.check_draft(draft)
    expect(page.locator(".flag", has_text="ほうし")).to_be_visible()


def test_practice_is_written_checked_and_deleted(open_page, student):
    page = open_page(student, reverse("essays:practice"), phone=True)
    press(page, "New text")
    editor(page).fill(ESSAY)
    press(page, "Check")
    expect(page.locator("#mirror .flag", has_text="ほうし")).to_be_visible()
    expect_state(page, "Saved")
    click(page.get_by_role("link", name="Your texts"))
    assert_accessible(page)
    click(page.get_by_role("link", name="Delete"))
    press(page, "Delete")
    expect(page.get_by_text("The text is deleted.")).to_be_visible()
    assert not Essay.objects.exists()


def test_a_student_on_a_phone_writes_fixes_submits_and_revises(open_editor, assignment):
    assignment.min_length, assignment.max_length = 20, 100
    assignment.save()
    page = open_editor(phone=True)
    bubble = page.locator("#bubble")
    press(page, "Furigana")
    expect(page.locator("ruby", has_text="週末").locator("rt")).to_have_text("しゅうまつ")
    editor(page).fill("𠮷 🐈\n")
    expect(page.locator("#length-verdict")).to_have_text("18 more to go")
    editor(page).fill(ESSAY + "ねこは寝っています。")
    expect(page.locator("#length-verdict")).to_have_text("A good length")

    press(page, "Check")
    tap_underline(page, "寝っ")
    expect(bubble.locator(".fix")).to_be_hidden()
    bubble.get_by_text("Why?").tap()
    expect(bubble.get_by_text("Show the fix")).to_be_visible()
    expect(bubble.locator(".fix")).to_be_hidden()
    bubble.get_by_text("Show the fix").tap()
    expect(bubble.locator("ins rt")).to_have_text("ね")
    rules, anchor = bubble.get_by_role("link").get_attribute("href").split("#")
    assert f'id="{unquote(anchor)}"' in page.request.get(rules).text()
    assert_accessible(page)
    editor(page).fill(ESSAY + "ねこは寝ています。")
    expect(page.locator(".note.changed")).to_contain_text("寝っ")
    page.get_by_label("Keep this essay out of drills").check()
    expect(page.get_by_text("will not use its sentences")).to_be_visible()
    press(page, "Submit")
    expect(page.locator("#essay")).to_have_text(ESSAY + "ねこは寝ています。")

    first = Draft.objects.get(essay__keep_out_of_drills=True)
    first.flags.filter(replacement="ぼうし").update(verdict=Verdict.ACCEPTED, comment="てんてん")
    Draft.objects.update(returned_at=first.submitted_at, comment="いいですね。")
    page.reload()
    tap_underline(page, "ほうし")
    expect(bubble).to_contain_text("てんてん")
    assert_accessible(page)
    click(page.get_by_role("link", name="Revise"))
    expect(page.get_by_text("いいですね。")).to_be_visible()
    tap_underline(page, "ほうし")
    expect(bubble).to_contain_text("てんてん")
    editor(page).fill(first.text.replace("ほうし", "ぼうし"))
    press(page, "Submit")
    expect(page.locator(".changes")).to_contain_text("1 fixed")
    assert_accessible(page)
    assert Draft.objects.get(number=1).text == ESSAY + "ねこは寝ています。"
