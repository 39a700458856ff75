import pytest
from django.contrib.auth import authenticate
from django.urls import reverse
from django.utils import timezone

from feedback.accounts.models import User
from feedback.drills.exports import FORMATS
from feedback.essays.models import Draft, Flag
from feedback.sample.demo import DemoError, load_demo
from feedback.sample.loading import add_sample_class


def test_the_demo_shows_a_class_at_work_and_can_run_twice(db, client_of):
    classroom = load_demo("first")
    assert load_demo("second") == classroom
    teacher = authenticate(username="teacher", password="second")
    student = authenticate(username="student1", password="second")
    assert teacher.is_teacher
    assert student in classroom.students.all()

    assert not Draft.objects.filter(checked_at=None).exists()
    assert Draft.objects.filter(number=1).count() >= 12
    assert Draft.objects.filter(returned_at=None).exists()
    assert Draft.objects.filter(number=2, returned_at__isnull=False).exists()
    assert not Draft.objects.filter(returned_at__gt=timezone.now()).exists()
    assert len(Draft.objects.filter(number=1).dates("submitted_at", "week")) >= 3
    assert Flag.objects.filter(source="checker", verdict="accepted").exists()

    drill = classroom.drills.get()
    assert drill.questions.count() == 10
    page = client_of(teacher).get(drill.get_absolute_url()).text
    assert "4 of 7 finished" in page
    assert "Rarer" in page
    for name in FORMATS:
        assert reverse("drills:export", args=[drill.pk, name]) in page
    assert "Question 1 of 10" in client_of(student).get(drill.get_absolute_url()).text
    assert "left for now" in client_of(student).get(reverse("drills:practice")).text


def test_the_demo_never_takes_over_a_real_account(db):
    User.objects.create_user("student1", "their own")
    with pytest.raises(DemoError, match="real account"):
        load_demo("sample")
    assert User.objects.get().check_password("their own")


def test_the_sample_class_has_shared_errors_and_leaves_usernames_free(client_of, teacher):
    newest = add_sample_class(teacher).assignments.latest("due_at")
    assert client_of(teacher).get(reverse("review:groups", args=[newest.pk])).context["groups"]
    assert User.objects.create_named("Anna").username == "anna"
