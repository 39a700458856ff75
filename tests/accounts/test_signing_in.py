import pytest
from django.urls import reverse

from feedback.accounts.first_teacher import setup_path
from feedback.accounts.models import User

FIRST = {"name": "Sato", "username": "Sato", "password": "momiji-2468"}


def test_a_new_site_does_not_show_its_set_up_link(client, db):
    page = client.get("/", follow=True).text
    assert "no teacher yet" in page
    assert setup_path() not in page


def test_a_wrong_set_up_link_makes_nobody(client, db):
    assert client.post(reverse("accounts:setup", args=["guess"]), FIRST).status_code == 404
    assert not User.objects.exists()


def test_the_set_up_link_works_once(client_of):
    client_of(None).post(setup_path(), FIRST)
    client_of(None).post(setup_path(), {**FIRST, "username": "second"})
    assert list(User.objects.values_list("username", "is_teacher")) == [("sato", True)]


def test_nobody_can_sign_in_as_a_student_of_the_offered_sample(client, db):
    client.post(setup_path(), {**FIRST, "sample": "on"})
    students = User.objects.get(username="sato").classes_taught.get().students.all()
    assert students
    assert not any(student.has_usable_password() for student in students)


@pytest.mark.parametrize("typed", ["anna", "Anna ", "ＡＮＮＡ"])
def test_case_and_width_do_not_matter_in_a_username(client, student, password, typed):
    response = client.post(reverse("accounts:sign_in"), {"username": typed, "password": password})
    assert response.url == "/"


def test_the_chosen_language_follows_the_account(client_of, student):
    client_of(student).post(reverse("accounts:language"), {"language": "ja"})
    assert '<html lang="ja">' in client_of(student).get("/").text
