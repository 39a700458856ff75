"""The sample class with accounts that can be signed in to."""

from django.contrib.auth.hashers import make_password
from django.db import transaction

from feedback.accounts.models import User
from feedback.classes.models import Classroom
from feedback.sample.loading import add_sample_class, student_names


class DemoError(Exception):
    """The demo was not loaded. The message says why."""


@transaction.atomic
def load_demo(password: str) -> Classroom:
    """Run again, it keeps the class as it is and sets the password anew."""
    if not password:
        raise DemoError("The password cannot be empty.")
    hashed = make_password(password)
    teacher = _account("teacher", "Sample teacher", hashed, is_teacher=True)
    students = [
        _account(f"student{number}", name, hashed, is_teacher=False)
        for number, name in enumerate(student_names(), start=1)
    ]
    existing = teacher.classes_taught.filter(is_sample=True).first()
    return existing or add_sample_class(teacher, students)


def _account(username: str, name: str, hashed_password: str, is_teacher: bool) -> User:
    user, _created = User.objects.get_or_create(
        username=username,
        defaults={"display_name": name, "is_teacher": is_teacher, "is_sample": True},
    )
    if not user.is_sample:
        raise DemoError(
            f"A real account is called {username}, so nothing was changed. "
            "Set KANACHECK_DATA_DIR to another folder for the demo."
        )
    user.password = hashed_password
    user.save(update_fields=["password"])
    return user
