import pytest

from feedback.accounts.models import User


@pytest.fixture
def administrator(db, password):
    return User.objects.create_superuser("head", password)
