from playwright.sync_api import expect

from feedback.accounts.first_teacher import setup_path
from feedback.drills.asking import options_of
from feedback.drills.models import Drill
from feedback.essays.models import Flag
from tests.browsing import click, press, wait_until_ready

ESSAY = (
    "　𠮷田さんと🐈が好きです。\nねこは寝っています。ほうしをかぶります。"
    "学校へ行って、勉強しました。友だちに会って、話しました。うちに帰って、テレビを見ました。"
    "わたしの犬は赤いです。"
)
SELECT = """(words) => {
    const node = [...document.getElementById("essay").childNodes]
        .find((node) => node.textContent.includes(words));
    const start = node.textContent.indexOf(words);
    getSelection().setBaseAndExtent(node, start, node, start + words.length);
}"""


def follow(page, name):
    click(page.get_by_role("link", name=name).first)


def set_up_a_class(page, password):
    page.get_by_label("Your name").fill("Sato")
    page.get_by_label("Username").fill("sato")
    page.get_by_label("Choose a password").fill(password)
    page.get_by_label("Add a sample class").uncheck()
    press(page, "Make my account")
    follow(page, "New class")
    page.get_by_label("Class name").fill("Beginners")
    press(page, "Make the class")
    follow(page, "New assignment")
    page.get_by_label("Title").fill("週末")
    press(page, "Save the assignment")
    return page.locator(".join-code").inner_text()


def join_and_submit(page, code, password):
    follow(page, "Join a class")
    page.get_by_label("Class code").fill(code.lower())
    press(page, "Continue")
    page.get_by_label("Your name").fill("Anna")
    page.get_by_label("Choose a password").fill(password)
    press(page, "Join")
    follow(page, "週末")
    page.get_by_label("Your essay").fill(ESSAY)
    press(page, "Submit")


def review(page):
    def card(written):
        return page.locator(".finding", has=page.locator("del", has_text=written))

    page.get_by_label("Comment to the student").fill("よく書けました。")
    card("ほうし").click()
    card("ほうし").get_by_role("button", name="Reject").click()
    expect(card("ほうし").get_by_text("Rejected")).to_be_visible()
    card("寝っ").locator(".fix").click()
    card("寝っ").get_by_role("button", name="Edit").click()
    editor = page.locator("#editor")
    editor.get_by_label("Note").fill("2グループです")
    press(page, "Save")
    expect(card("寝っ").locator(".remark")).to_have_text("2グループです")

    page.evaluate(SELECT, "赤い")
    press(page, "Note on words")
    expect(editor.get_by_label("Fix")).to_have_value("赤い")
    editor.get_by_label("Fix").fill("茶色")
    editor.get_by_label("Kind of error").select_option("word-choice")
    press(page, "Save")
    expect(card("赤い").locator("ins")).to_have_text("茶色")
    press(page, "Return and go on")


def check_and_go_on(page):
    press(page, "Check")
    expect(page.get_by_text("Correct!")).to_be_visible()
    page.locator(".onward").tap()
    # Unlike a click, a tap does not wait for the page that it leads to.
    expect(page.get_by_text("Correct!")).to_be_hidden()
    wait_until_ready(page)


def answer_rightly(page, question):
    for number, option in enumerate(options := options_of(question)):
        if option.is_key:
            page.locator(".option").nth(number).tap()
    if not options:
        page.get_by_label("Your correction").fill(question.lines[0].right)
    check_and_go_on(page)


def test_an_essay_goes_from_a_new_site_to_a_scored_drill(open_page, password):
    teacher = open_page(path=setup_path())
    code = set_up_a_class(teacher, password)

    student = open_page(phone=True)
    join_and_submit(student, code, password)
    expect(student.locator(".flag", has_text="寝っ")).to_be_visible()
    wait_until_ready(student)
    press(student, "Open all")
    expect(student.locator(".finding ins", has_text="ぼうし")).to_be_visible()
    assert student.locator("#essay").text_content() == ESSAY

    follow(teacher, "週末")
    follow(teacher, "Anna")
    review(teacher)
    expect(teacher.get_by_text("Returned to Anna.")).to_be_visible()
    assert Flag.objects.get(source="teacher").written == "赤い"

    student.reload()
    for words in ("よく書けました。", "2グループです", "茶色"):
        expect(student.locator("main")).to_contain_text(words)
    expect(student.locator("main")).not_to_contain_text("ぼうし")

    press(teacher, "Make a drill")
    press(teacher, "Publish to the class")
    expect(teacher.get_by_text("Published", exact=True)).to_be_visible()
    follow(student, "Beginners")
    follow(student, "Drills")
    follow(student, "週末")
    expect(student.get_by_text("Choose the one sentence that uses って wrongly.")).to_be_visible()
    student.locator(".option", has_text="寝って").click()
    check_and_go_on(student)
    questions = list(Drill.objects.get().questions.all())
    for question in questions[1:]:
        answer_rightly(student, question)
    full_marks = f"{len(questions)} / {len(questions)}"
    expect(student.locator(".mark")).to_contain_text(full_marks)
    teacher.reload()
    expect(teacher.get_by_role("row", name="Anna")).to_contain_text(full_marks)
