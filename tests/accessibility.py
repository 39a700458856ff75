"""What must hold of a page in any state."""

from axe_playwright_python.sync_playwright import Axe

from tests.browsing import wait_until_ready


def faults_of(page):
    """What axe-core finds serious, and whether the page scrolls sideways."""
    wait_until_ready(page)
    if not page.evaluate("'axe' in window"):
        page.evaluate(Axe().axe_script)
    # Only the violations leave the browser: copying out the whole report takes longer than the run.
    return page.evaluate("""async () => {
        const {violations} = await axe.run({resultTypes: ["violations"]});
        const faults = violations
            .filter(({impact}) => ["serious", "critical"].includes(impact))
            .map(({id, nodes}) => `${id}: ${nodes[0].html}`);
        const excess = document.documentElement.scrollWidth - innerWidth;
        return excess > 0 ? [...faults, `${excess}px too wide`] : faults;
    }""")


def assert_accessible(page):
    faults = faults_of(page)
    assert faults == [], f"{page.url}: {faults}"
