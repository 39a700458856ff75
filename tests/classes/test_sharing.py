"""No sequence of one teacher's actions opens another teacher's class."""

from datetime import timedelta

import pytest
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from feedback.accounts.models import User
from feedback.classes.join_codes import join_path
from feedback.classes.models import Classroom
from feedback.exchange.api.tokens import new_token
from feedback.exchange.imports.running import carry_on_imports
from feedback.exchange.models import Import
from tests.exchange.saving import as_csv, upload


@pytest.fixture
def others_class(other_teacher):
    return other_teacher.classes_taught.get()


@pytest.fixture
def act(client_of):
    def act(user, route, *things, **data):
        url = reverse(route, args=[thing.pk for thing in things])
        return client_of(user).post(url, data, follow=True)

    return act


@pytest.fixture
def reset(act):
    """The new password, if the teacher was shown one."""
    return lambda teacher, *of: act(teacher, "classes:new_password", *of).context.get("password")


def signed_in(user, password):
    client = Client()
    client.post(reverse("accounts:sign_in"), {"username": user.username, "password": password})
    return client


def reads(client, draft):
    return "ねこは" in client.get(reverse("essays:draft", args=[draft.pk]), follow=True).text


@pytest.mark.parametrize("has_left", [False, True])
def test_a_shared_students_password_is_not_reset(
    reset, draft, student, password, other_teacher, others_class, classroom, has_left
):
    others_class.students.add(student)
    if has_left:
        classroom.students.remove(student)
    assert reset(other_teacher, others_class, student) is None
    assert reads(signed_in(student, password), draft)


def test_the_administrator_is_asked_and_all_are_told_of_her_reset(
    reset, act, client_of, student, teacher, classroom, other_teacher, others_class
):
    head = User.objects.create_superuser("head")
    others_class.students.add(student)
    reset(teacher, classroom, student)
    assert "for a new password for Anna (anna)" in client_of(head).get("/").text
    password = act(head, "school:teachers", student="ANNA").context["password"]
    for client in (signed_in(student, password), client_of(teacher), client_of(other_teacher)):
        assert "head reset the password of Anna" in client.get("/").text


def test_a_reset_is_told_to_the_student_and_ends_their_tokens(reset, student, teacher, classroom):
    check = {"apiKey": new_token(student, "Laptop"), "language": "ja", "text": "はい"}
    assert Client().post("/v2/check", check).status_code == 200
    client = signed_in(student, reset(teacher, classroom, student))
    assert "Sato reset the password of Anna" in client.get("/").text
    assert Client().post("/v2/check", check).status_code == 401


def test_a_password_from_a_teacher_must_be_replaced_on_joining_another_class(
    reset, draft, student, teacher, classroom, others_class
):
    given = reset(teacher, classroom, student)
    own, teachers = signed_in(student, given), signed_in(student, given)
    page = own.post(join_path(others_class), follow=True)
    assert "Choose your own password" in page.text
    assert not reads(teachers, draft)
    address = page.redirect_chain[-1][0]
    assert "Choose another" in own.post(address, {"new_password": given}).text
    assert (
        own.post(address, {"new_password": "only-mine-58"}).url == others_class.get_absolute_url()
    )
    assert reads(own, draft)
    assert not reads(teachers, draft) and not reads(signed_in(student, given), draft)


def test_a_login_slip_opens_no_other_class(client_of, act, teacher, classroom, others_class):
    desk = client_of(teacher)
    url = reverse("exchange:upload_roster", args=[classroom.pk])
    upload(desk, url, {"a.csv": as_csv([["Name"], ["Cho"]])})
    act(teacher, "exchange:confirm_import", batch := Import.objects.get())
    carry_on_imports()
    slips = reverse("exchange:slips", args=[batch.pk])
    ((student, password),) = desk.get(slips).context["slips"]
    assert signed_in(student, password).get("/").status_code == 200
    others_class.students.add(student)
    assert signed_in(student, password).get(others_class.get_absolute_url()).status_code == 302
    assert password not in desk.get(slips).text


def test_a_removed_co_teacher_keeps_no_way_in(
    reset, act, client_of, draft, student, teacher, classroom, other_teacher, others_class
):
    classroom.teachers.add(other_teacher)
    others_class.students.add(student)
    kept = reset(other_teacher, classroom, student)
    link = act(other_teacher, "classes:invitations", note="A friend").context["link"]
    assert (
        "Reset them for: Anna"
        in act(teacher, "classes:remove_teacher", classroom, other_teacher).text
    )
    assert not reads(signed_in(student, kept), draft)
    assert reset(other_teacher, others_class, student) is None
    assert Client().get(link).status_code == 404
    assert act(other_teacher, "classes:invitations", note="Again").status_code == 404
    assert "Sato removed Mori" in client_of(other_teacher).get("/").text


def test_only_the_owner_changes_the_teachers_until_she_hands_over(
    act, teacher, other_teacher, classroom
):
    classroom.teachers.add(other_teacher)
    User.objects.create_user("ito", is_teacher=True)
    act(other_teacher, "classes:remove_teacher", classroom, teacher)
    act(other_teacher, "classes:hand_over", classroom, other_teacher)
    act(other_teacher, "classes:settings", classroom, action="add-teacher", teacher="ito")
    invited = act(other_teacher, "classes:invitations", note="Ito", classroom=classroom.pk)
    assert invited.context["link"] is None
    assert set(classroom.teachers.all()) == {teacher, other_teacher}
    act(teacher, "classes:hand_over", classroom, other_teacher)
    act(other_teacher, "classes:remove_teacher", classroom, teacher)
    assert list(classroom.teachers.all()) == [other_teacher]


def test_free_writing_and_the_api_are_closed_until_the_time(act, student, teacher, classroom):
    text, check = student.essays.create(), {"language": "ja", "text": "ねこは寝っています。"}
    check["apiKey"] = new_token(student, "Laptop")

    def answers():
        own = act(student, "essays:check", text, text=check["text"]).text
        return "寝て" in own, "寝て" in Client().post("/v2/check", check).text

    soon = timezone.localtime(timezone.now() + timedelta(hours=1), classroom.zone)
    act(teacher, "classes:settings", classroom, action="close", until=f"{soon:%Y-%m-%dT%H:%M}")
    assert answers() == (False, False)
    assert "has closed Free writing until" in act(student, "essays:new_practice").text
    classroom.refresh_from_db()
    assert classroom.aids_closed_until == soon.replace(second=0, microsecond=0)
    classroom.aids_closed_until = timezone.now()
    classroom.save()
    assert answers() == (True, True)


@pytest.mark.parametrize("invisible", "\u200b\u200d\u2060\u00ad\u034f\u3164\ufe0f\u202e\U000e0041")
def test_an_invisible_character_makes_no_other_name(
    act, client, student, classmate, classroom, invisible
):
    name = f"An{invisible}na"
    assert (
        "A classmate has this name"
        in act(classmate, "accounts:account", action="rename", name=name).text
    )
    page = client.post(join_path(classroom), {"name": name, "password": "another-one-7"})
    assert "already has that name" in page.text
    assert User.objects.create_named(name).username == "anna2"


def test_the_owner_hears_of_a_password_that_ends_when_a_co_teacher_leaves(
    act, reset, client_of, student, teacher, classroom, other_teacher
):
    act(
        teacher, "classes:settings", classroom, action="add-teacher", teacher=other_teacher.username
    )
    assert "Sato made Mori (mori) a teacher of" in client_of(other_teacher).get("/").text
    reset(other_teacher, classroom, student)
    act(other_teacher, "classes:remove_teacher", classroom, other_teacher)
    home = client_of(teacher).get("/").text
    assert "Mori no longer teaches" in home
    assert "Anna (anna) needs a new password" in home


def test_co_teachers_hear_of_a_deleted_student_and_class(
    act, client_of, student, teacher, classroom, other_teacher
):
    classroom.teachers.add(other_teacher)
    act(teacher, "exchange:delete_student", classroom, student, username=student.username)
    act(teacher, "classes:archive", classroom)
    act(teacher, "classes:delete", classroom, name=classroom.name)
    home = client_of(other_teacher).get("/").text
    assert "Sato deleted a student of" in home
    assert "Sato deleted the class" in home
    assert "Anna" not in home


def test_a_former_administrators_reset_opens_no_class(reset, draft, student, teacher, classroom):
    User.objects.filter(pk=teacher.pk).update(is_administrator=True)
    others = Classroom.objects.create(name="Others")
    others.students.add(student)
    client = signed_in(student, reset(teacher, classroom, student))
    assert reads(client, draft)
    User.objects.update(is_administrator=False)
    assert not reads(client, draft)
