from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.html import escape
from playwright.sync_api import expect

from corpus.manifest import read_manifest


def test_the_credits_name_every_source_of_the_models(client, db):
    page = client.get(reverse("ui:credits"))
    sources = read_manifest().sources
    assert sources
    assert all(escape(source.credit or source.name) in page.text for source in sources)


def test_pages_allow_no_inline_script(client, db):
    policy = client.get(reverse("ui:credits"))["Content-Security-Policy"]
    assert "default-src 'self'" in policy
    assert "unsafe" not in policy


def test_error_pages_need_no_request():
    for name in ("400", "403", "403_csrf", "404", "500"):
        assert "<h1>" in render_to_string(f"{name}.html")


def test_a_failed_request_shows_a_message_and_keeps_the_text(open_page, teacher, draft):
    page = open_page(teacher, reverse("review:review", args=[draft.pk]))
    page.get_by_label("Comment to the student").fill("いいですね")
    accept = page.get_by_role("button", name="Accept", exact=True).first

    page.context.set_offline(True)
    accept.click()
    expect(page.get_by_text("The site cannot be reached.")).to_be_visible()

    page.context.set_offline(False)
    page.context.clear_cookies(name="sessionid")
    accept.click()
    expect(page.get_by_text("You have been signed out.")).to_be_visible()
    expect(page.get_by_label("Comment to the student")).to_have_value("いいですね")
