import secrets
from decimal import Decimal
from typing import Any, NamedTuple
from zoneinfo import ZoneInfo

from django.conf import settings
from django.db import models, transaction
from django.db.models.signals import m2m_changed
from django.dispatch import Signal, receiver
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from feedback.accounts.models import User
from feedback.analysis.kanji import LEVELS
from feedback.analysis.levels import JLPT_LEVELS
from feedback.classes.points import read_points

MAX_ESSAY_LENGTH = 20_000

# Nothing that can be misread on a whiteboard: no 0 or O, no 1, I or L.
_CODE_LETTERS = "ABCDEFGHJKMNPQRSTUVWXYZ23456789"


def new_join_code() -> str:
    return "".join(secrets.choice(_CODE_LETTERS) for _place in range(8))


_KANJI_LEVELS = [*((level, f"JLPT {level}") for level in LEVELS), ("", _("Any kanji"))]


class Classroom(models.Model):
    name = models.CharField(_("class name"), max_length=100)
    teachers = models.ManyToManyField(settings.AUTH_USER_MODEL, related_name="classes_taught")
    owner = models.ForeignKey(
        settings.AUTH_USER_MODEL,
        models.SET_NULL,
        related_name="classes_owned",
        null=True,
        blank=True,
    )
    """Its first teacher, until it is handed over. Only she adds and removes teachers."""
    students = models.ManyToManyField(
        settings.AUTH_USER_MODEL, through="Membership", related_name="classes_joined"
    )
    join_code = models.CharField(max_length=12, unique=True, default=new_join_code)
    time_zone = models.CharField(_("time zone"), max_length=64, default="UTC")
    kanji_level = models.CharField(
        _("kanji level"), max_length=2, choices=_KANJI_LEVELS, default=LEVELS[0], blank=True
    )
    """One of `LEVELS`, or "" for any kanji. The checker takes `kanji_level or None`."""
    aids_closed_until = models.DateTimeField(_("closed until"), null=True, blank=True)
    """Until then, its students have neither Free writing nor the API."""
    archived = models.BooleanField(default=False)
    is_sample = models.BooleanField(default=False)
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["archived", "name", "pk"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("classes:classroom", args=[self.pk])

    @property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.time_zone)

    @transaction.atomic
    def add_teacher(self, teacher: User) -> None:
        self.students.remove(teacher)
        self.teachers.add(teacher)

    @transaction.atomic
    def remove_teacher(self, teacher: User) -> bool:
        """False for the owner. The lock keeps a class from being handed to someone who leaves."""
        if Classroom.objects.select_for_update().get(pk=self.pk).owner_id == teacher.pk:
            return False
        self.teachers.remove(teacher)
        # They could otherwise come back by a link of their own.
        self.invitations.filter(invited_by=teacher).delete()
        return True


@receiver(m2m_changed, sender=Classroom.teachers.through)
def _first_teacher_owns(instance: Any, action: str, pk_set: set[int], **_more: Any) -> None:
    if action == "post_add" and isinstance(instance, Classroom) and pk_set:
        Classroom.objects.filter(pk=instance.pk, owner=None).update(owner=min(pk_set))
        instance.refresh_from_db(fields=["owner"])


marks_changed = Signal()
"""With `assignment` or `drill`, an id. Sent inside the transaction that changes them."""


class Membership(models.Model):
    classroom = models.ForeignKey(Classroom, models.CASCADE, related_name="memberships")
    student = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.CASCADE, related_name="memberships"
    )
    joined_at = models.DateTimeField(auto_now_add=True)
    # What the school's learning platform knows the student by. They open no account here.
    email = models.EmailField(_("e-mail"), blank=True)
    lms_id = models.CharField(_("LMS ID"), max_length=100, blank=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["classroom", "student"], name="one_membership")
        ]

    def __str__(self) -> str:
        return f"{self.student} in {self.classroom}"


class Reveal(models.IntegerChoices):
    """How much of the checker's findings a student sees. Each level includes those before it."""

    NOTHING = 0, _("Nothing")
    UNDERLINES = 1, _("Underlines only")
    HINTS = 2, _("Underlines and hints")
    FIXES = 3, _("Underlines, hints and fixes")


class Style(models.TextChoices):
    POLITE = "polite", _("です・ます style")
    PLAIN = "plain", _("Plain style")


class Marking(models.TextChoices):
    POINTS = "points", _("In points")
    RUBRIC = "rubric", _("By a rubric")
    NONE = "none", _("No marks")
    TEXT = "text", _("As any text, as before")
    """What 0.1.0 had. Only the assignments that have it are offered it."""


class Criterion(NamedTuple):
    name: str
    points: int


class Assignment(models.Model):
    classroom = models.ForeignKey(Classroom, models.CASCADE, related_name="assignments")
    title = models.CharField(_("title"), max_length=200)
    prompt = models.TextField(_("prompt"), max_length=5000, blank=True)
    min_length = models.PositiveIntegerField(_("fewest characters"), null=True, blank=True)
    max_length = models.PositiveIntegerField(_("most characters"), null=True, blank=True)
    due_at = models.DateTimeField(_("due"), null=True, blank=True)
    reveal = models.PositiveSmallIntegerField(
        _("what students see before your review"), choices=Reveal, default=Reveal.FIXES
    )
    level = models.CharField(
        _("level"), max_length=2, choices=[(n, f"JLPT {n}") for n in JLPT_LEVELS], blank=True
    )
    style = models.CharField(_("style"), max_length=10, choices=Style, blank=True)
    target_grammar = models.JSONField(default=list, blank=True)
    """Patterns as a textbook writes them, such as 〜てから."""
    marking = models.CharField(_("marks"), max_length=10, choices=Marking, default=Marking.TEXT)
    full_marks = models.PositiveSmallIntegerField(_("out of"), default=10)
    """With a rubric, the sum of its points."""
    rubric = models.JSONField(default=list, blank=True)
    """The fields of each `Criterion`."""
    version = models.PositiveIntegerField(default=0)
    """Rises with each edit, so that two teachers cannot overwrite each other."""
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.title

    @property
    def criteria(self) -> list[Criterion]:
        return [Criterion(*row) for row in self.rubric] if self.marking == Marking.RUBRIC else []

    @property
    def has_points(self) -> bool:
        return self.marking in (Marking.POINTS, Marking.RUBRIC)

    def points_of(self, mark: str) -> Decimal | None:
        """None for a mark that was stored as text, and is no number of this assignment's."""
        return read_points(mark, self.full_marks) if self.has_points else None

    @property
    def is_past_due(self) -> bool:
        return self.due_at is not None and self.due_at < timezone.now()


class Picture(models.Model):
    """In the database, so that backups and every server have it; apart, so that lists do not."""

    assignment = models.OneToOneField(Assignment, models.CASCADE, related_name="picture")
    content = models.BinaryField()
    content_type = models.CharField(max_length=40)
    description = models.CharField(_("what the picture shows"), max_length=300, blank=True)

    def __str__(self) -> str:
        return f"Picture for {self.assignment}"


class Invitation(models.Model):
    """A link that makes one teacher's account, and may add it to a class."""

    token_hash = models.CharField(max_length=64, unique=True)
    note = models.CharField(_("who it is for"), max_length=100)
    invited_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.CASCADE, related_name="invitations"
    )
    classroom = models.ForeignKey(
        Classroom, models.CASCADE, related_name="invitations", null=True, blank=True
    )
    expires_at = models.DateTimeField()

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.note
