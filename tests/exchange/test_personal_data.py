import json

import pytest
from django.apps import apps
from django.core import serializers
from django.db.models import CASCADE
from django.urls import reverse

from feedback.accounts.models import User
from feedback.essays.models import Draft, Flag
from feedback.exchange.api.tokens import new_token
from feedback.exchange.erasing import erase
from feedback.sample.demo import load_demo
from tests.exchange.saving import unzipped


def download(client):
    return unzipped(client.get(reverse("exchange:my_data")).content)


def everything():
    rows = (row for model in apps.get_models() for row in model._default_manager.all())
    return serializers.serialize("json", rows, ensure_ascii=False)


def test_the_download_has_a_students_own_work_and_no_secrets(
    client_of, student, classmate, returned_draft
):
    returned_draft(student, "寝っています。", ("寝って", "寝て", "te-form"))
    returned_draft(classmate, "ひみつです。")
    student.essays.create(working_text="れんしゅう")
    new_token(student, "My laptop")
    files = download(client_of(student))
    text = files.pop("data.json").decode()
    data = json.loads(text)
    assert {each.decode("utf-8-sig") for each in files.values()} == {"寝っています。", "れんしゅう"}
    assert data["essays.flag"][0]["replacement"] == "寝て"
    assert data["classes.membership"][0]["classroom"] == "Beginners"
    assert data["exchange.apitoken"][0]["name"] == "My laptop"
    for hidden in (student.password, student.api_tokens.get().digest, "ひみつ", "Ben"):
        assert hidden not in text


def test_a_review_stays_the_teachers_until_it_is_returned(client_of, student, draft):
    Draft.objects.update(mark="C-", comment="まだ見せない")
    Flag.objects.update(comment="まだ見せない")
    text = download(client_of(student))["data.json"].decode()
    assert draft.text in text
    assert not any(hidden in text for hidden in ("C-", "まだ見せない", "ぼうし"))


def test_the_download_has_every_table_that_hangs_on_an_account(
    client_of, classroom, student, classmate
):
    drill = classroom.drills.create(title="て形")
    drill.attempts.create(student=student, score=3)
    drill.attempts.create(student=classmate, score=1)
    data = json.loads(download(client_of(student))["data.json"])
    assert [(row["drill"], row["score"]) for row in data["drills.attempt"]] == [("て形", 3)]
    for model in map(apps.get_model, data):
        relations = model._meta.related_objects
        below = [each.related_model for each in relations if each.on_delete is CASCADE]
        assert {each._meta.label_lower for each in below} <= data.keys()


@pytest.fixture
def delete(client_of, classroom):
    def delete(teacher, student, typed):
        url = reverse("exchange:delete_student", args=[classroom.pk, student.pk])
        status = client_of(teacher).post(url, {"username": typed}).status_code
        return status, User.objects.filter(pk=student.pk).exists()

    return delete


def test_a_teacher_deletes_a_student_by_typing_their_username(delete, teacher, student, draft):
    assert delete(teacher, student, "ben") == (200, True)
    assert delete(teacher, student, "ANNA") == (302, False)
    assert "寝って" not in everything()


def test_no_one_deletes_what_is_not_theirs(
    delete, classroom, teacher, other_teacher, student, classmate
):
    assert delete(other_teacher, student, "anna") == delete(classmate, student, "anna")
    assert delete(classmate, student, "anna") == (404, True)
    classroom.students.add(other_teacher)
    assert delete(teacher, other_teacher, "mori") == (404, True)
    elsewhere = other_teacher.classes_taught.get().assignments.create(title="夏")
    elsewhere.essays.create(student=student)
    assert delete(teacher, student, "anna") == (200, True)


def test_a_student_deletes_themselves_once_their_class_is_over(
    client_of, student, classroom, password
):
    def still_there_after(typed):
        client_of(student).post(reverse("exchange:delete_account"), {"password": typed})
        return User.objects.filter(pk=student.pk).exists()

    assert still_there_after(password)
    classroom.archived = True
    classroom.save()
    assert still_there_after("wrong")
    assert not still_there_after(password)


def test_a_deleted_students_sentences_leave_the_sample_drill(db):
    classroom = load_demo("sample")
    questions = classroom.drills.get().questions
    assert questions.exclude(essays=None).exists()
    before = questions.count()
    for student in classroom.students.all():
        erase(student)
    assert questions.count() < before
