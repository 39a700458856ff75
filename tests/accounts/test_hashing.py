import pytest
from django.contrib.auth.hashers import PBKDF2PasswordHasher
from django.urls import reverse

from feedback.accounts.forms import ChangePasswordForm
from feedback.accounts.models import User
from kanacheck_site.settings import PASSWORD_HASHERS


@pytest.fixture
def old_hash(settings, teacher, password):
    settings.PASSWORD_HASHERS = PASSWORD_HASHERS
    User.objects.update(password=PBKDF2PasswordHasher().encode(password, "sample-salt"))
    teacher.refresh_from_db()
    return teacher.password


def test_an_old_hash_works_and_becomes_argon2id(old_hash, client, teacher, password):
    form = {"username": teacher.username, "password": password}
    client.post(reverse("accounts:sign_in"), form)
    assert client.get("/").status_code == 200
    teacher.refresh_from_db()
    assert teacher.password.startswith("argon2$argon2id$v=19$m=19456,t=2,p=1$")
    assert teacher.check_password(password)


def test_a_refused_new_password_signs_nobody_out(old_hash, teacher, password):
    form = ChangePasswordForm({"current_password": password, "new_password": "a"}, teacher)
    assert list(form.errors) == ["new_password"]
    assert User.objects.get().password == old_hash
