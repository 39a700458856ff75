from dataclasses import replace

import pytest
from django.urls import reverse

from feedback.accounts.models import User
from feedback.accounts.signing_in import WRONG_PASSWORDS
from feedback.classes import join_codes
from feedback.classes.join_codes import join_path, qr_code


def join(client, classroom, name, **more):
    url = reverse("classes:join", args=[classroom.join_code])
    return client.post(url, {"name": name, "password": "momiji-2468", **more}, follow=True)


def test_an_anna_in_another_class_does_not_stop_a_second(client, student, other_teacher):
    classroom = other_teacher.classes_taught.get()
    assert "anna2" in join(client, classroom, "Anna").text
    joined = classroom.students.get()
    assert (joined.display_name, joined.username, joined.is_teacher) == ("Anna", "anna2", False)


def test_joining_the_same_class_again_points_to_signing_in(client, classroom, student):
    assert "If it is you, sign in" in join(client, classroom, "anna", password="forgot-it").text
    assert classroom.students.count() == 1


def test_joining_again_with_the_same_password_signs_in(client, classroom, student):
    assert join(client, classroom, "anna").context["user"] == student
    assert classroom.students.count() == 1


def test_the_join_form_is_no_way_round_the_limit_on_passwords(client, classroom, student):
    for _ in range(WRONG_PASSWORDS.most):
        join(client, classroom, "anna", password="forgot-it")
    assert "Too many tries" in join(client, classroom, "anna").text


def test_a_student_joins_a_second_class_with_the_same_account(client_of, student, other_teacher):
    join(client_of(student), other_teacher.classes_taught.get(), "")
    assert student.classes_joined.count() == 2


def test_an_archived_class_takes_nobody(client, classroom):
    classroom.archived = True
    classroom.save()
    assert "No class has this code" in join(client, classroom, "Anna").text
    assert not User.objects.filter(is_teacher=False).exists()


def test_a_real_namesake_joins_under_a_name_the_teacher_can_tell_apart(client, classroom, student):
    join(client, classroom, "Anna", namesake="on")
    assert sorted(map(str, classroom.students.all())) == ["Anna", "Anna (2)"]


def test_a_namesake_with_an_account_is_told_apart_too(client_of, classroom, student):
    join(client_of(User.objects.create_named("ANNA")), classroom, "")
    assert sorted(map(str, classroom.students.all())) == ["ANNA (2)", "Anna"]


def test_joining_never_makes_a_teacher(client, classroom):
    join(client, classroom, "Anna", is_teacher="on")
    assert not classroom.students.get().is_teacher


@pytest.mark.parametrize("name", ["", "　", "\u200b", "A" * 61, "A\0"])
def test_a_name_must_be_one_that_can_be_shown(client, classroom, name):
    assert "errorlist" in join(client, classroom, name).text
    assert not classroom.students.exists()


def enter(client, code):
    return client.post(reverse("classes:enter_code"), {"code": code})


@pytest.mark.parametrize("typed", ["abcd2345", " ABCD 2345", "abcd-2345", "ＡＢＣＤー２３４５"])
def test_a_code_is_read_however_it_is_typed(client, classroom, typed):
    classroom.join_code = "ABCD2345"
    classroom.save()
    assert enter(client, typed).url == join_path(classroom)


def test_one_browser_guessing_codes_does_not_stop_the_room(client_of, classroom, monkeypatch):
    small = replace(join_codes.WRONG_CODES_BY_ADDRESS, most=20)
    monkeypatch.setattr(join_codes, "WRONG_CODES_BY_ADDRESS", small)
    guesser = client_of(None)
    for _ in range(25):
        enter(guesser, "WRONG")
    assert "Too many tries" in enter(guesser, classroom.join_code).text
    for _ in range(30):
        assert enter(client_of(None), classroom.join_code).status_code == 302


def test_the_link_still_works_when_an_address_is_stopped(client_of, classroom):
    limit = join_codes.WRONG_CODES_BY_ADDRESS
    limit.spend("127.0.0.1", limit.most - 1)
    assert "No class has this code" in enter(client_of(None), "WRONG").text
    assert "Too many tries" in enter(client_of(None), classroom.join_code).text
    assert "Too many tries" in client_of(None).get(join_path(classroom) + "0").text
    client_of(None).post(join_path(classroom), {"name": "Anna", "password": "momiji-2468"})
    assert classroom.students.count() == 1


def test_a_class_takes_only_so_many_new_accounts_an_hour(client, classroom):
    limit = join_codes.NEW_ACCOUNTS_BY_CLASS
    limit.spend(classroom.pk, limit.most)
    assert "Too many tries" in join(client, classroom, "Anna").text
    assert not classroom.students.exists()


def test_a_new_code_ends_the_old_link_and_keeps_the_students(
    client_of, teacher, classroom, student
):
    old_link = join_path(classroom)
    client_of(teacher).post(reverse("classes:change_code", args=[classroom.pk]))
    classroom.refresh_from_db()
    assert client_of(None).get(old_link).status_code == 404
    assert client_of(None).get(join_path(classroom)).status_code == 200
    assert classroom.students.get() == student


def test_the_qr_code_holds_the_link_by_the_address_in_use(client_of, teacher, classroom):
    url = reverse("classes:qr", args=[classroom.pk])
    response = client_of(teacher).get(url, headers={"Host": "classroom-pc:8000"})
    assert response.content == qr_code(f"http://classroom-pc:8000{join_path(classroom)}")


@pytest.mark.parametrize(
    ("host", "warned"), [("localhost:8000", True), ("[::1]", True), ("classroom-pc", False)]
)
def test_the_projector_warns_of_an_address_that_phones_cannot_reach(
    client_of, teacher, classroom, host, warned
):
    url = reverse("classes:projector", args=[classroom.pk])
    page = client_of(teacher).get(url, headers={"Host": host}).text
    assert ("only on this computer" in page) == warned
