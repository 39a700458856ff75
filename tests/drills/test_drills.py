import random

import pytest
from django.urls import reverse

from feedback.drills.generating import generate_drill
from feedback.drills.models import Choice

RIGHT = "学校へ行って、勉強しました。友だちに会って、話しました。パンを食べて、寝ました。"


@pytest.fixture
def material(returned_draft, student, classmate):
    returned_draft(student, "ねこは寝っています。", ("寝って", "寝て", "te-form"))
    return returned_draft(classmate, RIGHT)


@pytest.fixture
def drill(material, assignment):
    return generate_drill(assignment, random.Random(0))


def test_one_wrong_use_stands_among_right_uses_of_the_same_form(drill):
    question = drill.questions.get()
    assert (question.form, question.correction) == ("って", "ねこは寝ています。")
    assert {str(choice): choice.is_answer for choice in question.choices.all()} == {
        "ねこは寝っています。": True,
        "学校へ行って、勉強しました。": False,
        "友だちに会って、話しました。": False,
    }


def test_an_essay_can_be_kept_out(material, assignment):
    material.essay.keep_out_of_drills = True
    material.essay.save()
    assert generate_drill(assignment, random.Random(0)) is None


def test_too_little_material_is_said_so(client_of, teacher, assignment):
    page = client_of(teacher).post(reverse("drills:generate", args=[assignment.pk]), follow=True)
    assert "too little for a drill" in page.text


def test_only_the_first_answers_count(client_of, drill, teacher, student):
    client, url = client_of(student), drill.get_absolute_url()
    assert client.get(url).status_code == 404
    client_of(teacher).post(reverse("drills:publish", args=[drill.pk]))
    assert "寝ています" not in client.get(url).text
    assert "Answer every question" in client.post(url).text
    for choice in Choice.objects.order_by("is_answer"):
        client.post(url, {f"question-{choice.question_id}": choice.pk})
    assert drill.attempts.get().score == 0
    assert "寝ています" in client.get(url).text
