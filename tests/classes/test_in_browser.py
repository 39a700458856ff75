from django.urls import reverse
from playwright.sync_api import expect

from tests.browsing import follow, press


def give_name(page, name, password):
    page.get_by_label("Your name").fill(name)
    page.get_by_label("Choose a password").fill(password)
    press(page, "Join")


def test_a_student_joins_by_the_code_on_the_projector(open_page, teacher, assignment, password):
    projector = open_page(teacher, assignment.classroom.get_absolute_url())
    follow(projector, "Show the QR code and link")
    expect(projector.get_by_text("0 students have joined")).to_be_visible()

    page = open_page()
    follow(page, "Join a class")
    page.get_by_label("Class code").fill(projector.locator(".join-code").inner_text().lower())
    press(page, "Continue")
    give_name(page, "Anna", password)
    expect(page.get_by_text("Your username is “anna”")).to_be_visible()
    expect(page.get_by_role("link", name="週末")).to_be_visible()
    expect(projector.get_by_text("1 student has joined")).to_be_visible()


def test_a_namesake_joins_by_the_link_on_a_phone(open_page, teacher, classroom, student):
    url = reverse("classes:projector", args=[classroom.pk])
    projector = open_page(teacher, url, permissions=["clipboard-read", "clipboard-write"])
    press(projector, "Copy")
    expect(projector.get_by_role("button", name="Copied")).to_be_visible()

    page = open_page(path=projector.evaluate("navigator.clipboard.readText()"), phone=True)
    press(page, "Show")
    expect(page.get_by_label("Choose a password")).to_have_attribute("type", "text")
    give_name(page, "Anna", "sakura-1357")
    page.get_by_label("I am someone else").check()
    press(page, "Join")
    expect(page.get_by_text("Your username is “anna2”")).to_be_visible()
    assert classroom.students.get(username="anna2").check_password("sakura-1357")
