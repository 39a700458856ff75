import pytest
from axe_playwright_python.sync_playwright import Axe
from django.urls import reverse
from playwright.sync_api import expect


def test_a_teacher_goes_from_a_chart_to_the_place_in_an_essay(
    open_page, teacher, student, classroom, term
):
    page = open_page(teacher, classroom.get_absolute_url())
    page.get_by_role("link", name="Insights").click()
    page.get_by_role("link", name="夏休み: 5.0").click()
    expect(page.locator(".sentence")).to_have_text(["海へ行って、朝早く起きって、泳ぎました。"])

    page.get_by_label("Assignment", exact=True).select_option("")
    page.get_by_label("Student", exact=True).select_option(str(student.pk))
    page.get_by_role("button", name="Show").click()
    page.get_by_role("link", name="Mix-ups").click()
    page.get_by_role("row", name="って").get_by_role("link", name="2 errors").click()
    expect(page.locator(".sentence .flag")).to_have_text(["寝って", "起きって"])
    expect(page.get_by_role("button", name="drill")).to_be_visible()
    page.get_by_role("link", name="Anna · 週末").click()
    expect(page.locator("#essay mark")).to_have_text("寝って")


@pytest.mark.parametrize("look", [{"phone": True}, {"color_scheme": "dark"}])
def test_the_pages_are_accessible_and_fit(open_page, teacher, student, classroom, term, look):
    routes = ("overview", "mixups", "forms", "sentences")
    visits = [(teacher, reverse(f"insights:{route}", args=[classroom.pk])) for route in routes]
    for user, path in (*visits, (student, reverse("insights:progress"))):
        page = open_page(user, path, **look)
        violations = Axe().run(page).response["violations"]
        assert [v for v in violations if v["impact"] in ("serious", "critical")] == [], path
        assert page.evaluate("document.documentElement.scrollWidth <= innerWidth"), path
