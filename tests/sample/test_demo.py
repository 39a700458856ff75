import pytest
from django.contrib.auth import authenticate

from feedback.accounts.models import User
from feedback.essays.models import Draft, Flag
from feedback.sample.demo import DemoError, load_demo


def test_the_demo_can_run_twice(db):
    classroom = load_demo("first")
    assert load_demo("second") == classroom
    assert Draft.objects.filter(checked_at__isnull=False).count() == Draft.objects.count() == 12
    assert 0 < Draft.objects.filter(returned_at=None).count() < 12
    assert Flag.objects.filter(source="checker", verdict="accepted").exists()
    assert classroom.drills.get().attempts.exists()
    assert authenticate(username="teacher", password="second").is_teacher
    assert authenticate(username="student1", password="second") in classroom.students.all()


def test_the_demo_never_takes_over_a_real_account(db):
    User.objects.create_user("student1", "their own")
    with pytest.raises(DemoError, match="real account"):
        load_demo("sample")
    assert User.objects.get().check_password("their own")
