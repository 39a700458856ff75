import pytest
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.html import escape
from playwright.sync_api import expect

from corpus.models.manifest import read_manifest
from tests.browsing import click


def test_the_credits_name_every_source_of_the_models(client, db):
    page = client.get(reverse("ui:credits"))
    sources = read_manifest().sources
    assert sources
    assert all(escape(source.credit or source.name) in page.text for source in sources)


def test_the_credits_name_the_dictionaries(client, db):
    page = client.get(reverse("ui:credits")).text
    for name in ("JMdict", "KRADFILE", "JUMAN", "OpenJLPT", "OpenCC", "chiVe", "Unicode", "NINJAL"):
        assert name in page


def test_pages_allow_no_inline_script(client, db):
    policy = client.get(reverse("ui:credits"))["Content-Security-Policy"]
    assert "default-src 'self'" in policy
    assert "unsafe" not in policy


@pytest.mark.parametrize("path", ["/sign-in/", "/join/", "/rules/", "/no-such-page/"])
def test_every_page_has_the_security_headers_and_the_language_switch(client, teacher, path):
    page = client.get(path)
    assert page["X-Frame-Options"] == "DENY"
    assert page["Referrer-Policy"] == "same-origin"
    assert "camera=()" in page["Permissions-Policy"]
    assert 'name="language" value="ja"' in page.text
    client.post(reverse("accounts:language"), {"language": "ja"})
    assert 'name="language" value="en"' in client.get(path).text


def test_error_pages_need_no_request():
    for name in ("400", "403", "403_csrf", "404", "500"):
        assert "<h1>" in render_to_string(f"{name}.html")


def test_a_failed_request_shows_a_message_and_keeps_the_text(open_page, teacher, draft):
    page = open_page(teacher, reverse("review:review", args=[draft.pk]))
    page.get_by_label("Comment to the student").fill("いいですね")
    accept = page.get_by_role("button", name="Accept", exact=True).first

    page.context.set_offline(True)
    accept.click()
    expect(page.get_by_text("The site cannot be reached.").filter(visible=True)).to_be_visible()

    page.context.clear_cookies(name="sessionid")
    page.context.set_offline(False)
    accept.click()
    expect(page.get_by_text("You have been signed out.").filter(visible=True)).to_be_visible()
    expect(page.get_by_label("Comment to the student")).to_have_value("いいですね")


def test_a_plain_form_survives_an_expired_login(open_page, teacher, classroom, password):
    page = open_page(teacher, reverse("classes:new_assignment", args=[classroom.pk]))
    page.get_by_label("Title").fill("夏休み")
    page.get_by_label("Prompt").fill("　どこへ\n行きましたか。")
    page.context.clear_cookies(name="sessionid")
    click(page.get_by_role("button", name="Save the assignment"))
    expect(page.get_by_label("What you wrote").last).to_have_value("　どこへ\n行きましたか。")

    with page.context.expect_page() as opened:
        page.get_by_role("link", name="Sign in in a new tab", exact=True).click()
    tab = opened.value
    tab.wait_for_url("**/sign-in/**")
    tab.get_by_label("Username").fill("sato")
    tab.get_by_label("Password").fill(password)
    tab.get_by_role("button", name="Sign in").click()
    expect(tab.get_by_text("Hello, Sato")).to_be_visible()

    page.get_by_role("button", name="Send it again").click()
    expect(page.get_by_text("The assignment is saved.")).to_be_visible()
    assert classroom.assignments.get().prompt == "　どこへ\n行きましたか。"


def test_an_expired_login_does_not_hand_passwords_back(client, db):
    fields = {"name": "Anna K", "new_password": "two words"}
    page = client.post(reverse("accounts:account"), fields).text
    assert "Anna K" in page
    assert "two words" not in page


def test_a_double_click_sends_a_form_once(open_page, teacher):
    page = open_page(teacher, reverse("classes:new"))
    page.get_by_label("Class name").fill("Beginners")
    stopped = page.get_by_role("button", name="Make the class").evaluate("""(button) => {
        const stopped = [];
        addEventListener("submit", (event) => stopped.push(event.defaultPrevented));
        button.click();
        button.click();
        return stopped;
    }""")
    assert stopped == [False, True]
    expect(page.get_by_text("Your class is ready.")).to_be_visible()


def test_an_address_for_forms_is_not_a_blank_page(client_of, teacher, classroom):
    page = client_of(teacher).get(reverse("classes:archive", args=[classroom.pk]))
    assert (page.status_code, page["Allow"]) == (405, "POST")
    assert "Go to the home page" in page.text


@pytest.mark.parametrize("language", ["en", "ja"])
def test_a_students_links_take_one_row_on_a_phone(open_page, student, language):
    links = open_page(student, "/", phone=True, locale=language).locator(".site-links a:visible")
    assert links.count() == 4
    assert len({link.bounding_box()["y"] for link in links.all()}) == 1
