import pytest
from django.test import Client
from django.urls import reverse

from feedback.exchange.api.tokens import new_token


@pytest.fixture
def act(client_of, administrator):
    client = client_of(administrator)
    return lambda route, thing, **data: client.post(
        reverse(f"school:{route}", args=[thing.pk]), data
    )


def test_a_closed_account_is_shut_out_everywhere_until_it_is_reopened(
    act, client_of, teacher, classroom, password
):
    desk, token = client_of(teacher), new_token(teacher, "Laptop")
    link = desk.post(reverse("classes:invitations"), {"note": "Ito"}).context["link"]
    act("close", teacher)
    assert desk.get(classroom.get_absolute_url()).status_code == 302
    assert not Client().login(username="sato", password=password)
    assert Client().get(link).status_code == 404
    assert Client().post("/v2/check", {"apiKey": token}).status_code == 401
    act("reopen", teacher)
    assert Client().login(username="sato", password=password)


def test_she_cannot_shut_herself_out(act, administrator):
    assert act("close", administrator).status_code == 404


def test_a_moved_class_changes_hands_and_all_is_told_and_logged(
    act, client_of, administrator, teacher, other_teacher, classroom
):
    act("move", classroom, teacher=other_teacher.pk)
    password = act("reset", teacher).context["password"]
    classroom.refresh_from_db()
    assert [classroom.owner] == list(classroom.teachers.all()) == [other_teacher]
    old = Client()
    assert old.login(username="sato", password=password)
    for page in (old.get("/"), client_of(administrator).get(reverse("school:log"))):
        assert "head made Mori (mori) the owner of “Beginners”." in page.text
        assert "head reset the password of Sato (sato)." in page.text
