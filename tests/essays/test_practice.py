import pytest
from django.urls import reverse

from feedback.essays.limits import MAX_PRACTICE_TEXTS
from feedback.essays.models import Essay


@pytest.fixture
def text(student):
    return student.essays.create(working_text="<b>ねこ</b>です。")


def test_starting_twice_leaves_one_blank_text(client_of, student):
    client = client_of(student)
    assert len({client.post(reverse("essays:new_practice")).url for _time in range(2)}) == 1
    assert "Write about anything" in client.get(reverse("essays:practice")).text


def test_the_list_holds_ones_own_practice_alone(client_of, student, classmate, text, draft):
    page = client_of(student).get(reverse("essays:practice")).text
    assert "&lt;b&gt;ねこ" in page
    assert draft.text not in page
    assert "ねこ" not in client_of(classmate).get(reverse("essays:practice")).text


@pytest.mark.parametrize("route", ["save", "check", "delete_practice"])
def test_practice_is_closed_to_teachers_and_classmates(client_of, teacher, classmate, text, route):
    for user in (teacher, classmate):
        assert client_of(user).post(reverse(f"essays:{route}", args=[text.pk])).status_code == 404


def test_only_practice_can_be_deleted(client_of, student, text, essay):
    for each in (text, essay):
        client_of(student).post(reverse("essays:delete_practice", args=[each.pk]))
    assert list(Essay.objects.all()) == [essay]


def test_there_is_a_limit_to_practice_texts(client_of, student):
    Essay.objects.bulk_create(
        Essay(student=student, working_text="あ") for _text in range(MAX_PRACTICE_TEXTS)
    )
    assert "Delete one" in client_of(student).post(reverse("essays:new_practice"), follow=True).text
    assert Essay.objects.count() == MAX_PRACTICE_TEXTS
