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
# Controls, Unicode's default ignorable code points, and the empty Braille pattern.
_INVISIBLE = re.compile(
    "[\x00-\x08\x0e-\x1f\x7f-\x9f\xad\u034f\u061c\u115f\u1160\u17b4\u17b5\u180b-\u180f\u200b-\u200f"
    "\u202a-\u202e\u2060-\u206f\u2800\u3164\ufe00-\ufe0f\ufeff\uffa0\ufff0-\ufffb"
    "\U0001bca0-\U0001bca3\U0001d173-\U0001d17a\U000e0000-\U000e0fff]"
)


def fold_name(name: str) -> str:
    """One spelling for a name, whatever its case, width and spacing."""
    return "".join(unicodedata.normalize("NFKC", name).casefold().split())


def look_of(name: str) -> str:
    """The same for names that look the same. Stored usernames are only folded, and stay so."""
    return fold_name(_INVISIBLE.sub("", name))


class UserManager(BaseUserManager["User"]):
    def get_by_natural_key(self, username: str | None) -> "User":
        return self.get(username=fold_name(username or ""))

    def create_user(self, username: str, password: str | None = None, **fields: Any) -> "User":
        fields.setdefault("display_name", username)
        return self.create(username=fold_name(username), password=make_password(password), **fields)

    def create_superuser(self, username: str, password: str | None = None) -> "User":
        is_first = not self.filter(is_administrator=True).exists()
        return self.create_user(username, password, is_teacher=True, is_administrator=is_first)

    def create_named(self, name: str, password: str | None = None, **fields: Any) -> "User":
        """An account whose username is made from a name: anna, then anna2, and so on."""
        stem = re.sub(r"[^\w.-]", "", look_of(name))[: NAME_LENGTH - 8] or "student"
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
    is_administrator = models.BooleanField(default=False)
    may_invite = models.BooleanField(default=True)
    """Lost on being removed from a class, until the administrator gives it back."""
    is_active = models.BooleanField(default=True)
    is_sample = models.BooleanField(default=False)
    language = models.CharField(_("language"), max_length=8, choices=settings.LANGUAGES, blank=True)
    created_at = models.DateTimeField(auto_now_add=True)

    objects: ClassVar[UserManager] = UserManager()

    USERNAME_FIELD = "username"

    def __str__(self) -> str:
        return self.display_name

    @property
    def can_invite(self) -> bool:
        teaches = self.is_teacher and self.may_invite and self.classes_taught.exists()
        return self.is_administrator or teaches

    @classmethod
    def normalize_username(cls, username: Any) -> Any:
        return fold_name(username)


class KnownPassword(models.Model):
    """A teacher has seen a student's password, on a login slip or by resetting it."""

    student = models.ForeignKey(User, models.CASCADE, related_name="password_known_to")
    teacher = models.ForeignKey(User, models.PROTECT, related_name="known_passwords")
    was_reset = models.BooleanField(default=False)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["student", "teacher"], name="one_knowing")]

    def __str__(self) -> str:
        return f"The password of {self.student_id}, known to {self.teacher_id}"


class Action(models.TextChoices):
    """Each label is the sentence that the log shows, and that those affected are told."""

    RESET = "reset", _("%(actor)s reset the password of %(subject)s.")
    ASKED = "asked", _("%(actor)s asks the administrator for a new password for %(subject)s.")
    CLOSED = "closed", _("%(actor)s closed the account of %(subject)s.")
    REOPENED = "reopened", _("%(actor)s reopened the account of %(subject)s.")
    MAY_INVITE = "may-invite", _("%(actor)s let %(subject)s invite teachers again.")
    MOVED = "moved", _("%(actor)s made %(subject)s the owner of “%(detail)s”.")
    REMOVED = "removed", _("%(actor)s removed %(subject)s from “%(detail)s”.")
    ADDED = "added", _("%(actor)s made %(subject)s a teacher of “%(detail)s”.")
    LEFT = "left", _("%(actor)s no longer teaches “%(detail)s”.")
    BARRED = "barred", _("%(subject)s cannot invite teachers until the administrator allows it.")
    ENDED = "ended", _("%(subject)s needs a new password: the last one came from %(actor)s.")
    DELETED = "deleted", _("%(actor)s deleted the class “%(detail)s”.")
    ERASED = "erased", _("%(actor)s deleted a student of “%(detail)s”, with all their data.")
    BACKUP = "backup", _("%(actor)s downloaded a backup, which holds every class.")
    NAMED = "named", _("%(actor)s made %(subject)s the administrator.")
    CONNECTED = "connected", _("%(actor)s set up or changed the connection to %(detail)s.")
    DISCONNECTED = "disconnected", _("%(actor)s removed the connection to %(detail)s.")


class Event(models.Model):
    """Something that was done to another's account or class."""

    action = models.CharField(max_length=20, choices=Action)
    actor = models.ForeignKey(User, models.PROTECT, related_name="+", null=True, blank=True)
    """None for a command."""
    subject = models.ForeignKey(User, models.CASCADE, related_name="+", null=True, blank=True)
    detail = models.CharField(max_length=200, blank=True)
    told = models.ManyToManyField(User, related_name="notices")
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        subject = f"{self.subject} ({self.subject.username})" if self.subject else ""
        names = {"actor": self.actor or _("A command on the server"), "subject": subject}
        return str(self.get_action_display()) % (names | {"detail": self.detail})


class Tally(models.Model):
    """What one key has spent of one rate limit. See `throttling`."""

    key = models.CharField(max_length=64, primary_key=True)
    spent = models.PositiveIntegerField(default=0)
    ends_at = models.DateTimeField(db_index=True)

    def __str__(self) -> str:
        return f"{self.spent} until {self.ends_at}"
