"""What teachers have taught the checker. All of it belongs to one class, bar saved comments."""

from django.conf import settings
from django.db import models
from django.utils.translation import gettext_lazy as _

from feedback.classes.models import Classroom
from feedback.essays.models import Flag

MAX_WORD_LENGTH = 100
CLASS_RULE_PREFIX = "class-"


class Dismissal(models.Model):
    """The words of a rejected flag and their neighbours, folded. They are not flagged again."""

    classroom = models.ForeignKey(Classroom, models.CASCADE, related_name="dismissals")
    flag = models.OneToOneField(Flag, models.CASCADE, related_name="dismissal")
    before = models.CharField(max_length=10, blank=True)
    written = models.CharField(max_length=MAX_WORD_LENGTH)
    after = models.CharField(max_length=10, blank=True)

    class Meta:
        indexes = [models.Index(fields=["classroom", "written"], name="dismissal_words")]

    def __str__(self) -> str:
        return f"Dismissal of flag {self.flag_id}"


class AllowedWord(models.Model):
    """A word or name that is right as it stands."""

    classroom = models.ForeignKey(Classroom, models.CASCADE, related_name="allowed_words")
    word = models.CharField(max_length=MAX_WORD_LENGTH)

    class Meta:
        ordering = ["word"]
        constraints = [
            models.UniqueConstraint(fields=["classroom", "word"], name="one_allowed_word")
        ]

    def __str__(self) -> str:
        return self.word


class ClassRule(models.Model):
    """A teacher's correction, offered wherever the class writes the same words."""

    classroom = models.ForeignKey(Classroom, models.CASCADE, related_name="class_rules")
    wrong = models.CharField(_("wrong"), max_length=MAX_WORD_LENGTH)
    right = models.CharField(_("right"), max_length=500, blank=True)
    category = models.CharField(_("kind of error"), max_length=40)
    note = models.TextField(_("reason"), max_length=2000, blank=True)

    class Meta:
        ordering = ["wrong"]
        constraints = [
            models.UniqueConstraint(fields=["classroom", "wrong"], name="one_class_rule")
        ]

    def __str__(self) -> str:
        return f"{self.wrong} → {self.right or '∅'}"

    @property
    def rule_id(self) -> str:
        """What its flags have in `rule`."""
        return f"{CLASS_RULE_PREFIX}{self.pk}"


class SwitchedOffRule(models.Model):
    classroom = models.ForeignKey(Classroom, models.CASCADE, related_name="switched_off_rules")
    rule = models.CharField(max_length=200)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["classroom", "rule"], name="one_switch")]

    def __str__(self) -> str:
        return self.rule


class Tuning(models.Model):
    """The newest is in force, so deleting it brings back the one before."""

    classroom = models.ForeignKey(Classroom, models.CASCADE, related_name="tunings")
    thresholds = models.JSONField(default=dict)
    """For the `teacher` profile, by rule, where they differ from the defaults."""
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return f"Tuning {self.pk}"


class SavedComment(models.Model):
    teacher = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.CASCADE, related_name="saved_comments"
    )
    text = models.TextField(max_length=2000)

    class Meta:
        # Oldest first, so that the key of each stays the same.
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.text
