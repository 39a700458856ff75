from django.urls import reverse
from playwright.sync_api import expect

from feedback.essays.models import Draft
from feedback.exchange.models import Import
from tests.accessibility import assert_accessible
from tests.browsing import click
from tests.exchange.saving import ESSAY, ROSTER, as_docx, as_xlsx, as_zip


def file(name, data):
    return {"name": name, "mimeType": "application/octet-stream", "buffer": data}


def test_a_teacher_imports_essays_and_puts_the_matching_right(
    open_page, teacher, assignment, student, classmate
):
    page = open_page(teacher, reverse("exchange:upload_essays", args=[assignment.pk]))
    files = {
        "anna.docx": as_docx(ESSAY),
        "作文.txt": "はい。",
        "Cho.txt": "え。",
        "a.pdf": b"%PDF-",
    }
    page.get_by_label("Files").set_input_files(file("all.zip", as_zip(files, "cp932")))
    click(page.get_by_role("button", name="Show the preview"))
    expect(page.get_by_text("2 essays were not matched")).to_be_visible()
    assert_accessible(page)
    page.get_by_label("Student for 作文.txt").focus()
    page.get_by_label("Student for 作文.txt").select_option(str(classmate.pk))
    page.get_by_role("button", name="Choose new accounts").click()
    page.get_by_role("button", name="Import", exact=True).click()
    expect(page.get_by_text("3 essays added")).to_be_visible()
    stored = dict(Draft.objects.values_list("essay__student__display_name", "text"))
    assert stored == {"Anna": ESSAY, "Ben": "はい。", "Cho": "え。"}


def test_a_roster_import_outlasts_a_lost_connection(open_page, teacher, classroom):
    page = open_page(teacher, reverse("classes:students", args=[classroom.pk]), phone=True)
    click(page.get_by_role("link", name="Import a class list"))
    page.get_by_label("Class list").set_input_files(file("list.xlsx", as_xlsx(ROSTER)))
    click(page.get_by_role("button", name="Show the preview"))
    page.route("**/step/", lambda route: route.abort("internetdisconnected"))
    with page.expect_event("requestfailed", lambda request: request.url.endswith("/step/")):
        page.get_by_role("button", name="Import", exact=True).click()
    expect(page.get_by_text("0 of 3 done")).to_be_visible()
    page.unroute("**/step/")
    click(page.get_by_role("link", name="Show the slips"))
    expect(page.locator(".slip")).to_have_count(3)
    page.get_by_role("button", name="Delete the slips").click()
    expect(page.get_by_text("can no longer be shown")).to_be_visible()
    assert (classroom.students.count(), Import.objects.count()) == (3, 0)


def test_a_student_opens_a_file_in_the_editor_and_submits_it(open_page, student, assignment):
    page = open_page(student, reverse("essays:write", args=[assignment.pk]))
    editor, chooser = page.locator("textarea[name=text]"), page.locator("#open-file input")
    editor.fill("書きかけ")
    chooser.set_input_files(file("a.pdf", b"%PDF-"))
    expect(page.get_by_text("a.pdf: This file is damaged")).to_be_visible()
    page.once("dialog", lambda dialog: dialog.dismiss())
    with page.expect_event("dialog"):
        chooser.set_input_files(file("a.docx", as_docx(ESSAY)))
    expect(editor).to_have_value("書きかけ")
    page.once("dialog", lambda dialog: dialog.accept())
    chooser.set_input_files(file("a.docx", as_docx(ESSAY)))
    expect(editor).to_have_value(ESSAY)
    page.get_by_role("button", name="Submit").click()
    page.wait_for_url("**/drafts/**")
    assert Draft.objects.get().text == ESSAY
