import pytest
from django.urls import reverse
from playwright.sync_api import expect

from feedback.essays.models import Flag
from tests.accessibility import assert_accessible
from tests.browsing import stop_the_clock, wait_until_ready

TEXT = (
    "　𠮷田さんと🐈は寝っています。\n"
    "ほうしをかぶります。学校を行きます。とてもたのしです。犬は赤いです。"
)
FLAGS = (
    ("寝って", "寝て", {"forward": 2, "backward": 3, "message": "寝る is in group 2."}),
    ("ほうし", "ぼうし", {"category": "voicing"}),
    ("学校を", None, {"category": "particle", "alternatives": ["学校に", "学校へ"]}),
    ("たのしです", "たのしいです", {"category": "adjective", "confidence": 0.4}),
)
DRAG = """(words) => {
    const node = [...document.getElementById("essay").childNodes]
        .find((node) => node.textContent.includes(words));
    const range = document.createRange();
    range.setStart(node, node.textContent.indexOf(words));
    range.setEnd(node, range.startOffset + words.length);
    const box = range.getBoundingClientRect();
    return [box.left + 1, box.right - 1, box.top + box.height / 2];
}"""


@pytest.fixture
def draft(flagged, student):
    return flagged(student, TEXT, *FLAGS)


@pytest.fixture
def review(open_page, teacher):
    def review(draft, place="", **options):
        return open_page(teacher, reverse("review:review", args=[draft.pk]) + place, **options)

    return review


def press(page, keys):
    for key in keys.split():
        page.keyboard.press(key)


def saved(page):
    expect(page.locator("#saving")).to_have_text("Saved")


def verdicts(draft):
    return [flag.verdict for flag in draft.flags.all()]


def compose(page, text):
    ime = page.context.new_cdp_session(page)
    end = len(text)
    ime.send("Input.imeSetComposition", {"text": text, "selectionStart": end, "selectionEnd": end})
    return ime


def test_an_essay_is_marked_and_returned_by_keyboard_alone(
    review, draft, flagged, classmate, teacher
):
    flagged(classmate, "こんにちは。")
    teacher.saved_comments.create(text="よく書けました。")
    page = review(draft)
    press(page, "a x 2 e")
    page.keyboard.insert_text("楽しいです")
    press(page, "Enter f ArrowDown ArrowDown ArrowDown ArrowDown ArrowRight ArrowRight")
    press(page, "Shift+ArrowRight Shift+ArrowLeft Enter")
    page.keyboard.insert_text("茶色")
    press(page, "Enter b 1 m A Enter c")
    page.keyboard.type(" Next: particles.")
    press(page, "Control+Enter")
    expect(page.get_by_role("heading", level=1)).to_have_text("Ben")
    expect(page.get_by_text("Returned to Anna.")).to_be_visible()
    draft.refresh_from_db()
    assert (draft.comment, draft.mark) == ("よく書けました。 Next: particles.", "A")
    assert [(flag.written, flag.fix) for flag in draft.flags.filter(verdict="accepted")] == [
        ("寝って", "寝て"),
        ("学校を", "学校へ"),
        ("たのしです", "楽しいです"),
        ("赤い", "茶色"),
    ]
    wait_until_ready(page)
    press(page, "p")
    expect(page.get_by_role("button", name="Take back to change")).to_be_visible()


def test_keys_pressed_while_the_site_is_away_all_arrive_in_order(review, draft):
    page = review(draft)
    page.context.set_offline(True)
    press(page, "a a x u u x 1 a k k k x")
    expect(page.get_by_text("Keep this page open: your changes will be saved")).to_be_visible()
    page.context.set_offline(False)
    saved(page)
    assert verdicts(draft) == ["rejected", "rejected", "accepted", "accepted"]
    expect(page.locator("#problem")).to_be_hidden()


def test_a_comment_typed_before_the_scripts_arrive_is_kept(open_page, teacher, draft):
    def type_first(call):
        page.locator("#comment").fill("よく書けました。")
        call.continue_()

    page = open_page(teacher, "about:blank")
    page.route("**/review/notes*.js", type_first)
    page.goto(reverse("review:review", args=[draft.pk]))
    page.locator("#comment").blur()
    saved(page)
    draft.refresh_from_db()
    assert draft.comment == "よく書けました。"


def test_an_expired_login_loses_nothing(review, draft):
    page = review(draft)
    cookies = page.context.cookies()
    page.context.clear_cookies(name="sessionid")
    press(page, "a")
    expect(page.locator("#problem").get_by_text("You have been signed out")).to_be_visible()
    page.context.add_cookies(cookies)
    saved(page)
    assert verdicts(draft)[0] == "accepted"


@pytest.mark.parametrize(
    ("kind", "body"), [("text/html", "<h1>Wi-Fi</h1>"), ("application/json", '{"state": {}}')]
)
def test_a_networks_own_page_is_not_taken_for_a_save(open_page, teacher, draft, kind, body):
    page = open_page(teacher, "about:blank")
    page.route("**/change*/", lambda call: call.fulfill(body=body, content_type=kind))
    page.goto(reverse("review:review", args=[draft.pk]))
    wait_until_ready(page)
    press(page, "a")
    expect(page.locator("#problem").get_by_text("The site cannot be reached")).to_be_visible()
    assert verdicts(draft)[0] == "open"
    page.unroute("**/change*/")
    saved(page)
    assert verdicts(draft)[0] == "accepted"


def test_keys_that_belong_to_the_ime_do_nothing_else(review, draft):
    page = review(draft)
    press(page, "e")
    ime = compose(page, "ねむって")
    ime.send(
        "Input.dispatchKeyEvent",
        {"type": "rawKeyDown", "key": "Enter", "windowsVirtualKeyCode": 229},
    )
    expect(page.locator("#editor")).to_be_visible()
    ime.send("Input.insertText", {"text": "眠って"})
    press(page, "Enter")
    # With the IME still on, a letter key arrives as kana.
    ime.send("Input.dispatchKeyEvent", {"type": "rawKeyDown", "key": "さ", "code": "KeyX"})
    saved(page)
    assert [(f.verdict, f.fix) for f in draft.flags.all()[:2]] == [
        ("accepted", "眠って"),
        ("rejected", "ぼうし"),
    ]


def test_a_held_key_decides_one_flag(review, draft):
    page = review(draft)
    for _ in range(3):
        page.keyboard.down("a")
    saved(page)
    assert verdicts(draft) == ["accepted", "open", "open", "open"]


@pytest.mark.parametrize("words", ["𠮷田", "🐈は", "赤い"])
def test_a_dragged_selection_counts_code_points(review, draft, words):
    page = review(draft)
    left, right, y = page.evaluate(DRAG, words)
    page.mouse.move(left, y)
    page.mouse.down()
    page.mouse.move(right, y, steps=3)
    page.mouse.up()
    page.get_by_label("Note").fill("ここは？")
    press(page, "Enter")
    saved(page)
    flag = draft.flags.get(source="teacher")
    assert (flag.written, flag.fix, flag.comment) == (words, None, "ここは？")
    assert page.locator("#essay").text_content() == TEXT


def test_unusual_spans_are_shaded_and_never_sure(review, flagged, student, open_page):
    unusual = {"rule": "unusual", "category": "unusual", "for_student": False}
    draft = flagged(
        student,
        "ねこは寝っています。そしてれから、ともだちとあそびびます。",
        FLAGS[0],
        ("てれか", None, unusual | {"confidence": 0.3}),
        ("びびます", "びます", unusual | {"confidence": 0.99}),
    )
    page = review(draft)
    faint, strong = page.locator("#essay [data-shade]").evaluate_all(
        "all => all.map((one) => getComputedStyle(one).backgroundColor.match(/([.0-9]+)\\)/)[1])"
    )
    assert 0 < float(faint) < float(strong)
    press(page, "s")
    saved(page)
    assert verdicts(draft) == ["accepted", "open", "open"]
    press(page, "j a Control+Enter")
    expect(page.get_by_text("Returned to Anna.")).to_be_visible()
    essay = open_page(student, reverse("essays:draft", args=[draft.pk])).locator("#essay")
    expect(essay.locator(".flag")).to_have_text(["寝って", "びびます"])


def test_the_why_panel_gives_the_evidence(review, draft):
    page = review(draft)
    press(page, "w")
    expect(page.locator(".why:visible dd")).to_have_text(
        ["a-rule", "× 100", "× 1,000", "90%", "30%"]
    )


def test_a_link_highlights_its_place(review, flagged, student):
    text = "𠮷田です。\n" * 60 + "図書館に行きます。"
    mark = review(flagged(student, text), f"#at-{text.index('図書館')}").locator("#essay mark")
    expect(mark).to_have_text("図書館")
    expect(mark).to_be_in_viewport()


def test_two_tabs_are_told_of_each_other(review, draft):
    first, second = review(draft), review(draft)
    first.get_by_label("Comment to the student").fill("一つ目")
    press(first, "Escape a")
    saved(first)
    second.get_by_label("Comment to the student").fill("二つ目")
    press(second, "Control+Enter")
    expect(second.get_by_text("this was saved from somewhere else")).to_be_visible()
    expect(second.locator("#review")).to_have_attribute("aria-busy", "false")
    draft.refresh_from_db()
    assert (draft.comment, draft.returned_at) == ("一つ目", None)
    second.get_by_role("button", name="Keep mine").click()
    saved(second)
    press(first, "x")
    expect(first.get_by_text("has been working on this too")).to_be_visible()
    expect(first.get_by_label("Comment to the student")).to_have_value("二つ目")


def test_an_allowed_word_is_hidden_in_the_next_essay(review, draft, flagged, classmate):
    flagged(classmate, "あかいほうしです。", FLAGS[1])
    page = review(draft)
    press(page, "j l n")
    expect(page.get_by_text("Nothing is flagged")).to_be_visible()
    wait_until_ready(page)
    page.get_by_role("button", name="Show 1 hidden").click()
    expect(page.locator("#essay .flag")).to_have_text("ほうし")


def test_a_comment_is_kept_for_later(review, draft, teacher):
    page = review(draft)
    page.get_by_label("Comment to the student").fill("がんばりました。")
    press(page, "Escape b")
    page.get_by_role("button", name="Keep it").click()
    expect(page.locator("[data-comment]")).to_contain_text("がんばりました。")
    assert teacher.saved_comments.get().text == "がんばりました。"


def test_one_key_settles_an_error_across_the_class(open_page, teacher, assignment, flagged, enrol):
    for name in "ABC":
        flagged(enrol(name), TEXT, *FLAGS[: 1 if name == "C" else 2])
    page = open_page(teacher, reverse("review:groups", args=[assignment.pk]))
    page.get_by_role("checkbox").nth(2).uncheck()
    press(page, "x u a x Control+Enter")
    expect(page.get_by_role("heading", level=1)).to_have_text("A")
    assert [flag.verdict for flag in Flag.objects.all()] == [*["accepted", "rejected"] * 2, "open"]


@pytest.mark.parametrize("options", [{}, {"phone": True, "color_scheme": "dark"}])
def test_the_why_panel_and_the_editor_are_accessible(review, draft, judge, options):
    judge(draft.flags.all()[0], "accepted", comment="2グループ")
    judge(draft.flags.all()[1], "rejected")
    page = review(draft, **options)
    for keys in ("w", "e"):
        press(page, keys)
        assert_accessible(page)


def test_a_refusal_outlasts_the_next_key_and_stops_the_return(review, draft, judge):
    page = review(draft)
    judge(draft.flags.first(), "accepted")
    stop_the_clock(page)
    press(page, "x")
    expect(page.get_by_text("changed elsewhere, so that was not saved")).to_be_visible()
    press(page, "a Control+Enter")
    saved(page)
    expect(page.locator("#review")).to_have_attribute("aria-busy", "false")
    expect(page.get_by_text("changed elsewhere, so that was not saved")).to_be_visible()
    draft.refresh_from_db()
    assert (verdicts(draft)[:2], draft.returned_at) == (["accepted", "accepted"], None)


def test_quick_presses_skip_as_many_essays(review, draft, flagged, enrol):
    for name in ("Ben", "Cleo", "Dan"):
        flagged(enrol(name), "こんにちは。")
    page = review(draft)
    page.context.set_offline(True)
    press(page, "a n n")
    page.context.set_offline(False)
    expect(page.get_by_role("heading", level=1)).to_have_text("Cleo")
    assert verdicts(draft)[0] == "accepted"
