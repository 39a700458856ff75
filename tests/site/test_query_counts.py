from tests.site.routes import ROUTES
from tests.site.school import add_students

# Deleting and importing go in batches, so a post that only redirects is not counted.
PAGES = [route for route in ROUTES if route.method == "get" or route.status != 302]


def test_no_page_asks_more_of_the_database_for_a_larger_class(school, visits):
    def counts_with(numbers):
        add_students(school, numbers)
        return {f"{r} as {role}": len(reply.queries) for r, role, reply in visits.allowed(PAGES)}

    small, large = counts_with(range(30)), counts_with(range(30, 300))
    assert {page: (small[page], n) for page, n in large.items() if n > small[page]} == {}
    assert {page: n for page, n in large.items() if n > 40} == {}
