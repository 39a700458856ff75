"""The link that only the person who started the site can see. It works until a teacher exists."""

from django.urls import reverse
from django.utils.crypto import salted_hmac

from feedback.accounts.models import User


def needs_setup() -> bool:
    return not User.objects.filter(is_teacher=True).exists()


def setup_token() -> str:
    return salted_hmac("kanacheck", "first teacher", algorithm="sha256").hexdigest()[:32]


def setup_path() -> str:
    return reverse("accounts:setup", args=[setup_token()])
