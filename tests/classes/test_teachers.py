import pytest
from django.urls import reverse
from django.utils import timezone

from feedback.accounts.models import User
from feedback.classes.models import Invitation

NEWCOMER = {"name": "Ito", "username": "ito", "password": "momiji-2468"}


@pytest.fixture
def link(client_of, teacher, classroom):
    fields = {"note": "Ito", "classroom": classroom.pk}
    return client_of(teacher).post(reverse("classes:invitations"), fields).context["link"]


def test_an_invitation_makes_one_teacher_of_the_class(client_of, link, classroom):
    client_of(None).post(link, NEWCOMER)
    assert classroom.teachers.get(username="ito").is_teacher
    assert client_of(None).post(link, NEWCOMER | {"username": "second"}).status_code == 404
    assert not User.objects.filter(username="second").exists()


def test_opening_an_invitation_or_a_mistake_does_not_use_it_up(client, link):
    client.get(link)
    assert "already has this username" in client.post(link, NEWCOMER | {"username": "Sato"}).text
    assert client.post(link, NEWCOMER).url == "/"


def test_an_invitation_expires(client, link):
    Invitation.objects.update(expires_at=timezone.now())
    assert "no longer works" in client.post(link, NEWCOMER).text


def test_only_its_maker_withdraws_an_invitation(client_of, link, teacher, other_teacher):
    url = reverse("classes:withdraw_invitation", args=[Invitation.objects.get().pk])
    assert client_of(other_teacher).post(url).status_code == 404
    client_of(teacher).post(url)
    assert client_of(None).get(link).status_code == 404


def test_a_teacher_accepts_with_the_account_they_have(client_of, link, classroom, other_teacher):
    client_of(other_teacher).post(link)
    assert classroom.teachers.contains(other_teacher)
    assert not Invitation.objects.exists()


def test_a_student_can_neither_invite_nor_be_promoted(client_of, link, student):
    client = client_of(student)
    assert client.post(reverse("classes:invitations"), {"note": "me"}).status_code == 404
    assert "for a new teacher" in client.post(link, NEWCOMER).text
    assert User.objects.filter(is_teacher=True).count() == 1


def test_nobody_invites_to_a_class_that_is_not_theirs(client_of, classroom, other_teacher):
    fields = {"note": "me", "classroom": classroom.pk}
    client_of(other_teacher).post(reverse("classes:invitations"), fields)
    assert not Invitation.objects.exists()


def test_only_a_teacher_can_be_added_as_a_co_teacher(
    client_of, teacher, classroom, student, other_teacher
):
    url = reverse("classes:settings", args=[classroom.pk])
    classroom.students.add(other_teacher)
    for username in ("anna", "MORI"):
        client_of(teacher).post(url, {"action": "add-teacher", "teacher": username})
    assert set(classroom.teachers.all()) == {teacher, other_teacher}
    assert classroom.students.get() == student


def test_a_removed_teacher_cannot_come_back_by_their_own_link(
    client_of, link, teacher, classroom, other_teacher
):
    url = reverse("classes:remove_teacher", args=[classroom.pk, teacher.pk])
    assert client_of(other_teacher).post(url).status_code == 404
    classroom.teachers.add(other_teacher)
    client_of(teacher).post(reverse("classes:hand_over", args=[classroom.pk, other_teacher.pk]))
    client_of(other_teacher).post(url)
    assert client_of(teacher).post(link).status_code == 404
    assert classroom.teachers.get() == other_teacher


def test_the_last_teacher_cannot_leave(client_of, teacher, classroom):
    url = reverse("classes:remove_teacher", args=[classroom.pk, teacher.pk])
    assert "A class needs a teacher" in client_of(teacher).post(url, follow=True).text
    assert classroom.teachers.get() == teacher
