"""Every page of the route table on a phone; all but the teacher's also dark and on a desktop."""

import pytest

from feedback.accounts.first_teacher import setup_path
from tests.accessibility import assert_accessible, faults_of
from tests.site.routes import ROLES, ROUTES
from tests.site.visiting import is_html

PHONE = {"width": 375, "height": 740}
LOOKS = {"dark": PHONE, "light": {"width": 1280, "height": 800}}


def pages_of(visits, role):
    """The whole pages, less those that the role's counterpart gets from the same templates."""
    counterpart = {"classmate": "student", "other_teacher": "teacher"}.get(role)
    for route in ROUTES:
        if role not in route.allowed:
            continue
        reply = visits.peek(route, role)
        if not is_html(reply) or b"<html" not in reply.body:
            continue
        same = counterpart in route.allowed and visits.peek(route, counterpart)
        if not same or templates_of(same) != templates_of(reply):
            yield route, reply


def templates_of(reply):
    return {template.name for template in reply.templates}


def show(page, url, reply):
    """A reply whose request was undone, so that a post's page needs no change to the school."""
    policy = {name: reply[name] for name in ("Content-Type", "Content-Security-Policy")}
    page.route(f"**{url}", lambda call: call.fulfill(body=reply.body, headers=policy), times=1)
    page.goto(url)


@pytest.mark.parametrize("role", ROLES)
def test_every_page_is_accessible_and_fits_the_screen(open_page, visits, role):
    pages = list(pages_of(visits, role))
    assert pages
    page = open_page(visits.users[role], "about:blank", phone=True, reduced_motion="reduce")
    # A page that polls, such as an import's, would change or reload while it is examined.
    page.add_init_script("addEventListener('htmx:beforeRequest', (e) => e.preventDefault())")
    faults = []
    # A teacher has many pages, and they take their colours from the same tokens as the rest.
    looks = {"light": PHONE} if role == "teacher" else LOOKS
    for route, reply in pages:
        show(page, visits.url(route), reply)
        for scheme, size in looks.items():
            page.emulate_media(color_scheme=scheme)
            page.set_viewport_size(size)
            faults += [f"{route}, {scheme}: {fault}" for fault in faults_of(page)]
        if page.locator("b:text-is('x')").count():
            faults.append(f"{route}: typed markup became an element")
    assert not faults, "\n".join(faults)


def test_the_pages_of_a_new_site_are_accessible(open_page):
    for path in ("/sign-in/", setup_path()):
        assert_accessible(open_page(path=path, phone=True))
