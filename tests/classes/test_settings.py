import pytest
from django.urls import reverse

from feedback.accounts.models import User
from feedback.analysis.kanji import LEVELS
from feedback.classes.models import Classroom


@pytest.fixture
def post(client_of, teacher, classroom):
    def post(route, **fields):
        url = reverse(f"classes:{route}", args=[classroom.pk])
        return client_of(teacher).post(url, fields, follow=True)

    return post


@pytest.mark.parametrize("level", [*LEVELS, ""])
def test_a_class_is_renamed_and_given_a_zone_and_a_kanji_level(post, level):
    details = {"name": "初級", "time_zone": "Europe/Paris", "kanji_level": level}
    post("settings", action="details", **details)
    assert Classroom.objects.values(*details).get() == details


def test_refused_details_do_not_show_as_saved(post):
    page = post("settings", action="details", name="初級", time_zone="Mars/Olympus")
    assert "<h1>Beginners</h1>" in page.text
    assert "errorlist" in page.text


def test_a_class_is_deleted_only_once_archived_and_named(post, classroom, student, draft):
    classroom.students.add(User.objects.create_named("Sample", is_sample=True))
    assert "Archive the class before" in post("delete", name="Beginners").text
    post("archive")
    assert "nothing was deleted" in post("delete", name="Begin").text
    post("delete", name="beginners")
    assert not Classroom.objects.exists()
    assert User.objects.get(is_teacher=False) == student
