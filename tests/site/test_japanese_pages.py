"""English that was never marked for translation shows only on the pages themselves."""

import re
from urllib.parse import urljoin, urlsplit

import lxml.html
import pytest
from django.urls import resolve

from feedback.accounts.models import User
from feedback.sample.demo import load_demo

WORD = re.compile(r"[A-Za-z]{3,}")
ADDRESS_OR_EXTENSION = re.compile(r"\S*testserver\S*|\.[a-z]{3,4}")
SAME_IN_JAPANESE = set(
    WORD.findall("""
        kanacheck English Anki Excel GIFT LanguageTool Mac Moodle Word Name Anna Sample Asia Tokyo
        Canvas LMS API CSV GIF JLPT JPEG JST PNG WebP XML zip Esc Enter Tab
        PDF URL LibreOffice Blackboard Classroom LTI OpenID Connect Google Microsoft onnna konnya
    """)
)
# Commands, keys, time zones' names and what users wrote are not ours to translate.
SHOWN_TEXT = """
    //text()[not(ancestor::script or ancestor::code or ancestor::kbd or ancestor::textarea
                 or ancestor::select[@name="time_zone"])]
    | //@aria-label | //@title | //@alt | //@placeholder
    | //@*[starts-with(name(), "data-") and contains(., " ")]
"""
# The sources' credits are quoted as their licences give them.
QUOTES_ENGLISH = {"ui:credits"}


@pytest.fixture
def sample_class(db):
    """With its English names and prompts replaced."""
    classroom = load_demo("sample")
    classroom.name, classroom.join_code = "初級", "23456789"
    classroom.save()
    classroom.assignments.update(prompt="書いてください。")
    classroom.drills.update(title="て形")
    for user in User.objects.all():
        user.display_name, user.username = f"名前{user.pk}", f"u{user.pk}"
        user.save()
    return classroom


def pages_reached_by(client):
    """Up to two pages of each route, found by following links from the home page."""
    waiting, visited, pages = ["/"], set(), {}
    while waiting:
        path = waiting.pop(0)
        route = resolve(path).view_name
        if path in visited or sum(seen == route for seen, _ in pages) >= 2:
            continue
        visited.add(path)
        response = client.get(path, follow=True, headers={"Accept-Language": "ja"})
        if response["Content-Type"].startswith("text/html"):
            page = pages[route, path] = lxml.html.fromstring(response.text)
            links = (urlsplit(urljoin(path, link)) for link in page.xpath("//a/@href | //@hx-get"))
            waiting += [link.path for link in links if not link.netloc]
    return pages


def english_on(page):
    texts = (ADDRESS_OR_EXTENSION.sub("", text).strip() for text in page.xpath(SHOWN_TEXT))
    return {text for text in texts if set(WORD.findall(text)) - SAME_IN_JAPANESE}


def test_no_page_in_japanese_has_english_left(sample_class, client_of):
    users = [None, sample_class.teachers.get(), *sample_class.students.order_by("pk")[:3:2]]
    routes, left = set(), {}
    for user in users:
        for (route, _path), page in pages_reached_by(client_of(user)).items():
            routes.add(route)
            if route not in QUOTES_ENGLISH:
                left |= dict.fromkeys(english_on(page), route)
    assert left == {}
    assert routes >= {
        *("classes:enter_code", "classes:settings", "essays:write", "essays:draft"),
        *("review:review", "review:rules", "insights:overview", "insights:progress"),
        *("drills:drill", "drills:practice", "exchange:downloads", "ui:rules"),
    }
