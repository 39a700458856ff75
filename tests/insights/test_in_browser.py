from playwright.sync_api import expect

from tests.browsing import click


def test_a_teacher_goes_from_a_chart_to_the_place_in_an_essay(
    open_page, teacher, student, classroom, term
):
    page = open_page(teacher, classroom.get_absolute_url())
    click(page.get_by_role("link", name="Insights"))
    click(page.get_by_role("link", name="夏休み: 5.0"))
    expect(page.locator(".sentence")).to_have_text(["海へ行って、朝早く起きって、泳ぎました。"])

    page.get_by_label("Assignment", exact=True).select_option("")
    page.get_by_label("Student", exact=True).select_option(str(student.pk))
    click(page.get_by_role("button", name="Show"))
    click(page.get_by_role("link", name="Mix-ups"))
    click(page.get_by_role("row", name="って").get_by_role("link", name="2 errors"))
    expect(page.locator(".sentence .flag")).to_have_text(["寝って", "起きって"])
    expect(page.get_by_role("button", name="drill")).to_be_visible()
    page.get_by_role("link", name="Anna · 週末").click()
    expect(page.locator("#essay mark")).to_have_text("寝って")
