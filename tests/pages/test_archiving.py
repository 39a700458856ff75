import re

import pytest
from django.urls import get_resolver, reverse

from feedback.pages.archiving import OWNED

OUTSIDE_ANY_CLASS = (
    "saved-comments/",
    *("account/", "invitations/", "invited/", "join/", "key/", "saved-comments/", "setup/"),
    *("practice/", "writing/", "school/", "sign-in/", "lti/", "^(?:key/"),
)


def routes(resolver=None, start=""):
    for entry in (resolver or get_resolver()).url_patterns:
        route = start + str(entry.pattern)
        yield from routes(entry, route) if hasattr(entry, "url_patterns") else [(route, entry)]


@pytest.fixture
def archive(client_of, teacher, classroom):
    return lambda: client_of(teacher).post(reverse("classes:archive", args=[classroom.pk]))


@pytest.fixture
def things(classroom, assignment, essay, draft, flag):
    return {
        "classes": classroom,
        "assignments": assignment,
        "essays": essay,
        "drafts": draft,
        "flags": flag,
        "imports": classroom.imports.create(),
        "drills": classroom.drills.create(title="て形"),
    }


def test_every_route_to_an_object_is_known_to_be_in_a_class_or_outside():
    known = (*OWNED, *OUTSIDE_ANY_CLASS)
    unknown = [route for route, _ in routes() if "<" in route and not route.startswith(known)]
    assert unknown == [], "Add each one's start to OWNED (and `things`), or to OUTSIDE_ANY_CLASS"


def test_no_route_changes_an_archived_class(client_of, teacher, other_teacher, things, archive):
    archive()
    own, outsider = client_of(teacher), client_of(other_teacher)
    guarded = [
        route
        for route, entry in routes()
        if route.startswith(tuple(OWNED)) and not hasattr(entry.callback, "allowed_when_archived")
    ]
    assert len(guarded) > 20
    for route in guarded:
        path = route.replace("<int:pk>", str(things[route.split("/")[0]].pk))
        path = "/" + re.sub(r"<.*?>", "1", path)
        assert own.post(path).status_code == 423, route
        assert outsider.post(path).status_code in (404, 405), route


def test_a_student_gets_their_words_back(client_of, student, assignment, archive):
    archive()
    url = reverse("essays:write", args=[assignment.pk])
    page = client_of(student).post(url, {"text": "ねこがいます。", "key": "k"})
    assert "This class is archived" in page.text
    assert "ねこがいます。" in page.text
    assert not assignment.essays.exists()


def test_an_archived_class_is_read_and_reopened(client_of, teacher, student, classroom, archive):
    archive()
    assert "is archived" in client_of(student).get(classroom.get_absolute_url()).text
    client_of(teacher).post(reverse("classes:unarchive", args=[classroom.pk]))
    url = reverse("classes:new_assignment", args=[classroom.pk])
    client_of(teacher).post(url, {"title": "夏休み", "reveal": 3})
    assert classroom.assignments.exists()
