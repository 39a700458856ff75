"""Two real servers, a platform and a browser: from a teacher's link to a mark in the gradebook."""

import pytest
from django.contrib.auth.hashers import PBKDF2PasswordHasher
from django.urls import reverse
from playwright.sync_api import expect

from feedback.accounts.models import User
from feedback.essays.models import Draft
from tests.browsing import press, wait_until_ready
from tests.school.platform import SamplePlatform
from tests.site.proxy import caddy
from tests.site.servers import PATIENCE, free_port, wait_until


@pytest.mark.two_servers
def test_a_mark_reaches_the_platform(
    site, browser, client_of, teacher, password, tmp_path, monkeypatch
):
    # The servers do not have the tests' quick way of hashing.
    User.objects.update(password=PBKDF2PasswordHasher().encode(password, "sample-salt"))
    url = f"https://localhost:{free_port()}"
    servers = [
        server.ready() for server in [site.start(KANACHECK_URL=url, no_proxy="*") for _ in range(2)]
    ]
    with caddy(tmp_path, url, servers) as authority, SamplePlatform(tool=url) as lms:
        monkeypatch.setenv("REQUESTS_CA_BUNDLE", str(authority))
        monkeypatch.setenv("no_proxy", "*")
        client_of(User.objects.create_superuser("head")).post(
            reverse("school:new_platform"), lms.values
        )

        def launch(person, item):
            context = browser.new_context(ignore_https_errors=True)
            context.set_default_timeout(PATIENCE * 1000)
            course = context.new_page()
            course.goto(f"{lms.url}/course?person={person}&item={item}")
            with context.expect_page() as opened:
                course.frame_locator("iframe").get_by_role("button").click()
            return course, opened.value

        course, page = launch("t1", "new")
        press(page, "Yes, I will sign in to it")
        page.get_by_label("Username").fill("sato")
        page.get_by_label("Password").fill(password)
        press(page, "Sign in")
        press(page, "Yes, I am Sato")
        press(page, "Make a new class for it")
        page.get_by_label("Title").fill("わたしのペット")
        press(page, "Make and link the assignment")
        expect(course.frame_locator("iframe").get_by_text("Added わたしのペット")).to_be_visible()

        _course, writing = launch("s1", 0)
        expect(writing.get_by_role("heading", name="わたしのペット")).to_be_visible()
        wait_until_ready(writing)
        writing.locator("textarea[name=text]").fill("ねこは寝っています。")
        press(writing, "Submit")

        page.goto(url + reverse("review:review", args=[wait_until(Draft.objects.first).pk]))
        wait_until_ready(page)
        press(page, "Accept")
        page.get_by_role("textbox", name="Mark").fill("8")
        press(page, "Return and go on")
        assert wait_until(lambda: lms.scores) == {(0, "s1"): (8, 10)}
        wait_until(lambda: page.reload() and page.get_by_text("Arrived", exact=True).count())
        for one in (page, writing):
            one.context.close()
