"""An essay with an error of each kind that needs words or context, from the editor to a drill."""

from django.urls import reverse
from playwright.sync_api import expect

from feedback.drills.asking import options_of
from feedback.drills.making.bank import bank_of, drill_categories
from feedback.drills.making.material import Material
from feedback.drills.models import Drill
from feedback.essays.models import Draft, Verdict
from tests.browsing import click, press, wait_until_ready

# Each sentence as written, the words at fault, their fix and its category.
FAIR = [
    ("きのう、駅で友だちに合いました。", "合いました", "会いました", "kanji"),
    ("テストの門題はむずかしかったです。", "門題", "問題", "kanji"),
    ("それから、电车で町へ行きました。", "电车", "電車", "kanji"),
    ("店でアイスクリムを買いました。", "クリム", "クリーム", "katakana"),
    ("午後はとしょがんで本を読みました。", "としょがん", "としょかん", "voicing"),
    ("かぜをひいたので、薬を食べました。", "食べました", "飲みました", "word-choice"),
    ("ゆうべ、こわい夢をしました。", "しました", "見ました", "word-choice"),
    ("教室で先生の質問を答えました。", "を", "に", "particle"),
    ("寒かったので、まどを閉まりました。", "閉まりました", "閉めました", "word-choice"),
    ("兄は今、東京に住みます。", "住みます", "住んでいます", "tense"),
]
UNFAIR = [
    ("昼に力レーを食べました。", "力レー", "カレー", "katakana"),
    ("母は作ったケーキはおいしかったです。", "母は", "母が", "particle"),
    ("海でたくさん泳ぎます。", "泳ぎます", "泳ぎました", "tense"),
    ("去年から白い犬を買っています。", "買って", "飼って", "kanji"),
]
ERRORS = FAIR + UNFAIR
ESSAY = "".join(sentence for sentence, *_ in ERRORS)
SELECT = """([start, end]) => {
    const nodes = document.createTreeWalker(document.getElementById("essay"), NodeFilter.SHOW_TEXT);
    const points = [];
    while (nodes.nextNode()) {
        for (let at = 0; at < nodes.currentNode.length; at++) points.push([nodes.currentNode, at]);
    }
    const [last, at] = points[end - 1];
    getSelection().setBaseAndExtent(...points[start], last, at + 1);
}"""


def corrected(sentence, wrong, right, _category):
    return sentence.replace(wrong, right, 1)


def mends(flag, error):
    start = ESSAY.index(error[0])
    fixed = ESSAY[: flag.start] + (flag.fix or "") + ESSAY[flag.end :]
    return fixed == ESSAY[:start] + corrected(*error) + ESSAY[start + len(error[0]) :]


def add_correction(page, sentence, wrong, right, category):
    start = ESSAY.index(sentence) + sentence.index(wrong)
    page.evaluate(SELECT, [start, start + len(wrong)])
    press(page, "Note on words")
    editor = page.locator("#editor")
    expect(editor.get_by_label("Fix", exact=True)).to_have_value(wrong)
    editor.get_by_label("Fix", exact=True).fill(right)
    editor.get_by_label("Kind of error").select_option(category)
    press(page, "Save")
    expect(editor).to_be_hidden()


def review(page, flags):
    """As a teacher would, whichever of the doubtful errors the checker has found."""
    for number, flag in enumerate(flags):
        is_right = any(mends(flag, error) for error in ERRORS)
        card = page.locator(".finding").nth(number)
        card.locator(".category").click()
        card.get_by_role("button", name="Accept" if is_right else "Reject").click()
        expect(card.get_by_text("Accepted" if is_right else "Rejected")).to_be_visible()
    for error in ERRORS:
        if not any(mends(flag, error) for flag in flags):
            add_correction(page, *error)
    press(page, "Return and go on")
    expect(page.get_by_text("Returned to Anna.")).to_be_visible()


def answer_rightly(page, question):
    for number, option in enumerate(options := options_of(question)):
        if option.is_key:
            page.locator(".option").nth(number).click()
    if not options:
        page.get_by_label("Your correction").fill(question.lines[0].right)
    press(page, "Check")
    expect(page.get_by_text("Correct!")).to_be_visible()
    click(page.locator(".onward"))
    expect(page.get_by_text("Correct!")).to_be_hidden()


def assert_fair(drill, draft):
    lines = [line for question in drill.questions.all() for line in question.lines]
    # A false flag that the teacher rejected keeps its sentence out.
    doubted = [flag.start for flag in draft.flags.filter(verdict=Verdict.REJECTED)]
    shown = {line.corrected for line in lines if line.essay}
    items = Material([draft]).by_flag.values()
    asked = {item.before + item.wrongs[0] + item.after for item in items}
    for error in FAIR:
        start = ESSAY.index(error[0])
        if not any(start <= place < start + len(error[0]) for place in doubted):
            assert corrected(*error).removeprefix("それから、") in shown
            assert error[0].removeprefix("それから、") in asked
    assert shown <= {corrected(*error).removeprefix("それから、") for error in FAIR}
    bank = {item.sentence for category in drill_categories() for item in bank_of(category)}
    assert {line.corrected for line in lines if not line.essay} <= bank


def test_each_kind_goes_through_review_into_a_fair_drill(
    open_page, assignment, classroom, teacher, student
):
    phone = open_page(student, phone=True)
    click(phone.get_by_role("link", name="週末").first)
    phone.get_by_label("Your essay").fill(ESSAY)
    press(phone, "Submit")
    for wrong in ("合い", "門題", "电车", "力レー", "クリム"):
        expect(phone.locator(".flag", has_text=wrong)).to_be_visible()

    draft = Draft.objects.get()
    desk = open_page(teacher, f"/drafts/{draft.pk}/review/")
    wait_until_ready(desk)
    review(desk, list(draft.flags.all()))

    desk.goto(reverse("drills:list", args=[classroom.pk]))
    desk.get_by_label("Questions", exact=True).select_option("15")
    click(desk.get_by_role("button", name="Make a drill", exact=True).first)
    for number in range(desk.get_by_label("It says nothing private").count()):
        with desk.expect_navigation():
            desk.get_by_label("It says nothing private").nth(number).click()
        wait_until_ready(desk)
    press(desk, "Publish to the class")
    expect(desk.get_by_text("Published", exact=True)).to_be_visible()
    drill = Drill.objects.get()
    assert_fair(drill, draft)

    phone.goto(drill.get_absolute_url())
    for question in drill.questions.all():
        answer_rightly(phone, question)
    expect(phone.locator(".mark")).to_contain_text("15 / 15")
