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


_POINT_AT = """(offset) => {
    const nodes = document.createTreeWalker(document.getElementById("essay"), NodeFilter.SHOW_TEXT);
    while (nodes.nextNode()) {
        const characters = [...nodes.currentNode.data];
        const box = nodes.currentNode.parentElement.closest("#typing");
        const length = box ? Number(box.dataset.length) : characters.length;
        if (offset <= length) {
            const end = characters.slice(0, offset).join("").length;
            const range = document.createRange();
            range.setStart(nodes.currentNode, end - characters[offset - 1].length);
            range.setEnd(nodes.currentNode, end);
            const { right, top, height } = [...range.getClientRects()].at(-1);
            return [right - 2, top + height / 2];
        }
        offset -= length;
    }
}"""


def point_at(page, offset):
    """Where to click for the caret to be at this offset of the essay in review."""
    return page.evaluate(_POINT_AT, offset)
