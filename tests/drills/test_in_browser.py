from django.urls import reverse
from playwright.sync_api import expect

from feedback.drills.models import Drill, Kind
from tests.accessibility import assert_accessible
from tests.browsing import click, wait_until_ready


def press(page, name):
    click(page.get_by_role("button", name=name, exact=True).first)


def test_a_drill_is_made_edited_published_taken_and_read(
    open_page, essays, classroom, teacher, classmate, reply
):
    desk = open_page(teacher, reverse("drills:list", args=[classroom.pk]))
    desk.get_by_label("Questions", exact=True).select_option("5")
    press(desk, "Make a drill")
    expect(desk.locator(".question")).to_have_count(5)

    repair = desk.locator(".question", has_text="Write it correctly")
    click(repair.get_by_role("link", name="Edit"))
    desk.get_by_label("Sentence").fill("鳥が空を[飛びて]います。")
    desk.get_by_label("Accepted fixes").fill("飛んで")
    press(desk, "Save the question")
    click(repair.get_by_role("button", name="Move up"))
    expect(desk.locator(".question").nth(1)).to_contain_text("飛びて")
    press(desk, "Publish to the class")
    expect(desk.get_by_text("0 of 2 finished")).to_be_visible()

    drill = Drill.objects.get()
    phone = open_page(classmate, drill.get_absolute_url(), phone=True)
    first, *rest = drill.questions.all()
    phone.locator(".option").nth(int(reply(first, False)[0]) - 1).tap()
    phone.get_by_role("button", name="Check").tap()
    expect(phone.get_by_text("Not quite.")).to_be_visible()
    assert_accessible(phone)

    laptop = open_page(classmate, drill.get_absolute_url())
    for number, question in enumerate(rest, start=2):
        expect(laptop.get_by_text(f"Question {number} of 5")).to_be_visible()
        wait_until_ready(laptop)
        if question.kind == Kind.REPAIR:
            expect(laptop.get_by_label("Your correction")).to_be_focused()
            laptop.keyboard.insert_text("とんで")
        else:
            laptop.keyboard.press(reply(question)[0])
        laptop.keyboard.press("Enter")
        expect(laptop.get_by_text("Correct!")).to_be_visible()
        expect(laptop.locator(".onward")).to_be_focused()
        laptop.keyboard.press("Enter")
    expect(laptop.locator(".mark")).to_contain_text("4 / 5")
    laptop.get_by_role("link", name="Practise now").click()
    expect(laptop.get_by_text("1 point left for now")).to_be_visible()

    desk.reload()
    expect(desk.get_by_role("row", name="Ben")).to_contain_text("4 / 5")
    expect(desk.locator(".question").first).to_contain_text("0 of 1 right")
    with desk.expect_download() as download:
        desk.get_by_role("link", name="Moodle XML").click()
    assert download.value.suggested_filename == "Our common errors_ Te-form.xml"
    desk.get_by_role("link", name="Worksheet").click()
    expect(desk.get_by_text("Answer key")).to_be_visible()
