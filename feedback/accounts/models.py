import re
import unicodedata
from itertools import count
from typing import Any, ClassVar

from django.conf import settings
from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.contrib.auth.hashers import make_password
from django.db import IntegrityError, models, transaction
from django.utils.translation import gettext_lazy as _

NAME_LENGTH = 60


def fold_name(name: str) -> str:
    """One spelling for a name, whatever its case, width and spacing."""
    return "".join(unicodedata.normalize("NFKC", name).casefold().split())


class UserManager(BaseUserManager["User"]):
    def get_by_natural_key(self, username: str | None) -> "User":
        return self.get(username=fold_name(username or ""))

    def create_user(self, username: str, password: str | None = None, **fields: Any) -> "User":
        fields.setdefault("display_name", username)
        return self.create(username=fold_name(username), password=make_password(password), **fields)

    def create_superuser(self, username: str, password: str | None = None) -> "User":
        return self.create_user(username, password, is_teacher=True)

    def create_named(self, name: str, password: str | None = None, **fields: Any) -> "User":
        """An account whose username is made from a name: anna, then anna2, and so on."""
        stem = re.sub(r"[^\w.-]", "", fold_name(name))[: NAME_LENGTH - 8] or "student"
        if fields.get("is_sample"):
            # The plain username stays free for a real student of that name.
            stem = f"sample-{stem}"
        taken = set(self.filter(username__startswith=stem).values_list("username", flat=True))
        user = User(display_name=name, password=make_password(password), **fields)
        numbers = count(2)
        user.username = stem
        while True:
            while user.username in taken:
                user.username = f"{stem}{next(numbers)}"
            try:
                with transaction.atomic():
                    user.save()
            except IntegrityError:
                if not self.filter(username=user.username).exists():
                    raise
                taken.add(user.username)
            else:
                return user


class User(AbstractBaseUser):
    username = models.CharField(_("username"), max_length=NAME_LENGTH, unique=True)
    display_name = models.CharField(_("name"), max_length=NAME_LENGTH)
    is_teacher = models.BooleanField(default=False)
    is_active = models.BooleanField(default=True)
    is_sample = models.BooleanField(default=False)
    language = models.CharField(_("language"), max_length=8, choices=settings.LANGUAGES, blank=True)
    created_at = models.DateTimeField(auto_now_add=True)

    objects: ClassVar[UserManager] = UserManager()

    USERNAME_FIELD = "username"

    def __str__(self) -> str:
        return self.display_name

    @classmethod
    def normalize_username(cls, username: Any) -> Any:
        return fold_name(username)


class Tally(models.Model):
    """What one key has spent of one rate limit. See `throttling`."""

    key = models.CharField(max_length=64, primary_key=True)
    spent = models.PositiveIntegerField(default=0)
    ends_at = models.DateTimeField(db_index=True)

    def __str__(self) -> str:
        return f"{self.spent} until {self.ends_at}"
