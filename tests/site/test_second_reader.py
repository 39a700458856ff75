"""A real server and a slow language model, from the student's essay to a drill."""

from urllib.parse import urlsplit

from django.conf import settings
from django.urls import reverse
from playwright.sync_api import expect

from feedback.drills.models import Drill
from feedback.essays.models import Draft
from tests.browsing import press, wait_until_ready
from tests.language_model import KEY, correcting
from tests.review import test_in_a_browser as review
from tests.site.servers import PATIENCE, wait_until

TEXT = "ねこは寝っています。きのう、道でさいふを見ました。こうばんにとどけました。"


def test_killing_the_site_while_the_reader_reads_loses_and_doubles_nothing(
    site, browser, language_model, client_of, student, teacher, assignment, tmp_path
):
    language_model.answer = correcting(("寝って", "寝て"), ("見ました", "ひろいました"))
    language_model.gate.clear()
    server = site.serve(**language_model.variables)
    context = browser.new_context(base_url=server.url)
    context.set_default_timeout(PATIENCE * 1000)
    page = context.new_page()

    def go(user, path):
        name = settings.SESSION_COOKIE_NAME
        cookie = {"name": name, "value": client_of(user).cookies[name].value, "url": server.url}
        context.add_cookies([cookie])
        page.goto(path)
        wait_until_ready(page)

    go(student, reverse("essays:write", args=[assignment.pk]))
    page.locator("textarea[name=text]").fill(TEXT)
    press(page, "Submit")
    draft = wait_until(Draft.objects.first)
    go(teacher, reverse("review:review", args=[draft.pk]))
    expect(page.get_by_text("is still reading")).to_be_visible()
    review.press(page, "a")
    review.saved(page)
    page.locator("#comment").fill("よく書けました。")
    wait_until(lambda: language_model.requests)

    server.kill()
    language_model.gate.set()
    again = site.serve(port=urlsplit(server.url).port, **language_model.variables)
    expect(page.locator(".finding", has_text="ひろいました")).to_have_count(1)
    expect(page.locator("#comment")).to_be_focused()
    page.locator(".finding", has_text="ひろいました").click()
    review.press(page, "a Control+Enter")
    expect(page.get_by_text("Returned to Anna.")).to_be_visible()
    press(page, "Make a drill")
    context.close()

    draft.refresh_from_db()
    assert draft.comment == "よく書けました。"
    assert [(flag.fix, flag.source, flag.verdict) for flag in draft.flags.all() if flag.fix] == [
        ("寝て", "checker", "accepted"),
        ("ひろいました", "reader", "accepted"),
    ]
    assert Drill.objects.get().questions.exists()
    assert KEY not in server.log + again.log
    site.run("backup", tmp_path / "backup", **language_model.variables)
    assert KEY.encode() not in (tmp_path / "backup").read_bytes()
