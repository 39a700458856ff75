"""Steps of a browser test that end when the page can take the next one.

Playwright waits for an element, but not for the script that gives it its behaviour.
"""

from playwright.sync_api import expect

from tests.site.servers import PATIENCE


def wait_until_ready(page):
    """The page's scripts have run, and htmx has fetched, wired up and focused its new content.

    If a key or a script leads to another page, first expect something that only that page shows.
    """
    page.wait_for_load_state()
    expect(page.locator(".htmx-request, .htmx-settling, .htmx-added")).to_have_count(0)


def click(locator):
    locator.click()
    wait_until_ready(locator.page)


def press(page, name):
    click(page.get_by_role("button", name=name, exact=True))


def follow(page, name):
    click(page.get_by_role("link", name=name, exact=True))


def stop_the_clock(page):
    """From now on, the page's timers fire only in `page.clock.run_for`."""
    page.clock.install(time=0)
    # The clock runs between these two calls, and cannot be set back.
    page.clock.pause_at(PATIENCE)
