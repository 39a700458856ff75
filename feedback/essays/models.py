from dataclasses import asdict
from typing import Any

from django.conf import settings
from django.db import models
from django.utils.translation import gettext_lazy as _

from corpus.text.spans import Span
from feedback.checker import Finding
from feedback.classes.models import Assignment, Classroom, Criterion

MAX_WORD_LENGTH = 100
CLASS_RULE_PREFIX = "class-"


class Essay(models.Model):
    """One student's work on one assignment, or on none for practice."""

    student = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="essays")
    assignment = models.ForeignKey(
        Assignment, models.CASCADE, related_name="essays", null=True, blank=True
    )
    working_text = models.TextField(blank=True)
    revision = models.PositiveIntegerField(default=0)
    """Rises with each change of the working text, so that a stale tab can be noticed."""
    keep_out_of_drills = models.BooleanField(default=False)
    created_at = models.DateTimeField(auto_now_add=True)
    updated_at = models.DateTimeField(auto_now=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["student", "assignment"], name="one_essay")]

    def __str__(self) -> str:
        return f"Essay {self.pk}"


class Draft(models.Model):
    """A submitted text. The text never changes, so the offsets of its flags always hold."""

    essay = models.ForeignKey(Essay, models.CASCADE, related_name="drafts")
    number = models.PositiveIntegerField()
    text = models.TextField()
    submission_key = models.CharField(max_length=64)
    """The same for a submission that arrives twice."""
    submitted_at = models.DateTimeField(auto_now_add=True)
    is_imported = models.BooleanField(default=False)
    """From a teacher's file. No student is waiting for its check."""
    checked_at = models.DateTimeField(null=True, blank=True, db_index=True)
    returned_at = models.DateTimeField(null=True, blank=True, db_index=True)
    comment = models.TextField(_("comment"), max_length=5000, blank=True)
    mark = models.CharField(_("mark"), max_length=20, blank=True)
    """Points, as a plain number, or any text where the assignment is marked so."""
    scores = models.JSONField(default=dict, blank=True)
    """Points by the number of the rubric's criterion. Once it has all, `mark` is their sum."""
    self_correction = models.BooleanField(default=False)
    """It was returned with underlines and kinds only. The answers open with the next draft."""
    version = models.PositiveIntegerField(default=0)
    """Rises with each change of the review, so that two tabs cannot overwrite each other."""

    class Meta:
        ordering = ["essay_id", "number"]
        constraints = [
            models.UniqueConstraint(fields=["essay", "number"], name="one_draft_a_number"),
            models.UniqueConstraint(fields=["essay", "submission_key"], name="one_draft_a_key"),
        ]

    def __str__(self) -> str:
        return f"Draft {self.number} of essay {self.essay_id}"

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding and Draft.objects.filter(pk=self.pk).exclude(text=self.text):
            raise ValueError("The text of a submitted draft never changes.")
        super().save(*args, **kwargs)

    @property
    def scored_criteria(self) -> list[tuple[Criterion, str]]:
        criteria = self.essay.assignment.criteria if self.essay.assignment else []
        return [(one, self.scores.get(str(number), "")) for number, one in enumerate(criteria)]


class Source(models.TextChoices):
    CHECKER = "checker"
    READER = "reader"
    """The second reader."""
    TEACHER = "teacher"


FOUND = (Source.CHECKER, Source.READER)
"""The sources of the flags that a teacher decides on."""


class Verdict(models.TextChoices):
    OPEN = "open", _("Undecided")
    ACCEPTED = "accepted", _("Accepted")
    REJECTED = "rejected", _("Rejected")


class Flag(models.Model):
    """A finding or a teacher's own correction. Offsets count code points, end exclusive."""

    draft = models.ForeignKey(Draft, models.CASCADE, related_name="flags")
    start = models.PositiveIntegerField()
    end = models.PositiveIntegerField()
    # For a fix, null means that there is none, and "" means "delete this".
    replacement = models.TextField(null=True, blank=True)  # noqa: DJ001
    alternatives = models.JSONField(default=list, blank=True)
    rule = models.CharField(max_length=200, blank=True)
    category = models.CharField(max_length=40)
    confidence = models.FloatField(default=1)
    message = models.TextField(blank=True)
    message_ja = models.TextField(blank=True)
    hint = models.TextField(blank=True)
    hint_ja = models.TextField(blank=True)
    score = models.FloatField(null=True, blank=True)
    threshold = models.FloatField(null=True, blank=True)
    forward = models.FloatField(null=True, blank=True)
    backward = models.FloatField(null=True, blank=True)

    for_student = models.BooleanField(default=False)
    """The `student` profile raised it too, so it may be shown before the review."""
    source = models.CharField(max_length=10, choices=Source, default=Source.CHECKER)
    reader_agrees = models.BooleanField(default=False)
    """The second reader made the checker's very fix."""
    verdict = models.CharField(max_length=10, choices=Verdict, default=Verdict.OPEN)
    teacher_fix = models.TextField(null=True, blank=True)  # noqa: DJ001
    teacher_reason = models.TextField(blank=True)
    """Why `teacher_fix` is right, where a rule or the grammar says."""
    teacher_reason_ja = models.TextField(blank=True)
    comment = models.TextField(max_length=2000, blank=True)

    class Meta:
        ordering = ["draft_id", "start", "pk"]
        constraints = [
            models.CheckConstraint(condition=models.Q(end__gt=models.F("start")), name="flag_span")
        ]

    def __str__(self) -> str:
        return f"{self.category} at {self.start}-{self.end}"

    @classmethod
    def from_finding(cls, draft: Draft, finding: Finding, **fields: Any) -> "Flag":
        columns = {field.name for field in cls._meta.fields}
        found = {name: value for name, value in asdict(finding).items() if name in columns}
        return cls(draft=draft, **found, **fields)

    @property
    def span(self) -> Span:
        return self.start, self.end

    @property
    def written(self) -> str:
        return self.draft.text[self.start : self.end]

    @property
    def fix(self) -> str | None:
        """The teacher's, else the checker's. Words that the teacher left alone have none."""
        if self.teacher_fix is None:
            return self.replacement
        return None if self.teacher_fix == self.written else self.teacher_fix

    @property
    def is_fixed(self) -> bool:
        return self.verdict == Verdict.ACCEPTED and self.fix is not None

    @property
    def is_remark(self) -> bool:
        """A teacher's note with no fix and no kind of error. In 0.1.0, praise was stored so."""
        return (self.source, self.category, self.fix) == (Source.TEACHER, "other", None)

    @property
    def is_explained(self) -> bool:
        """The checker's reason is about its own fix, and misleads beside another."""
        return bool(self.message) and self.fix == self.replacement

    @property
    def reason(self) -> str:
        return self.message if self.is_explained else self.teacher_reason

    @property
    def reason_ja(self) -> str:
        return self.message_ja if self.is_explained else self.teacher_reason_ja


class RemarkKind(models.TextChoices):
    PRAISE = "praise", _("Praise")
    QUESTION = "question", _("Question")


class Remark(models.Model):
    """A teacher's note that is no error. It may lie over flags, and is counted nowhere."""

    draft = models.ForeignKey(Draft, models.CASCADE, related_name="remarks")
    start = models.PositiveIntegerField()
    end = models.PositiveIntegerField()
    kind = models.CharField(max_length=10, choices=RemarkKind)
    comment = models.TextField(max_length=2000, blank=True)

    class Meta:
        ordering = ["draft_id", "start", "pk"]
        constraints = [
            models.CheckConstraint(
                condition=models.Q(end__gt=models.F("start")), name="remark_span"
            ),
            models.UniqueConstraint(fields=["draft", "start", "end"], name="one_remark"),
        ]

    def __str__(self) -> str:
        return f"{self.kind} at {self.start}-{self.end}"

    @property
    def span(self) -> Span:
        return self.start, self.end

    @property
    def written(self) -> str:
        return self.draft.text[self.start : self.end]


# The models below are what a class's teachers have taught its checker, which every check reads.
# Stored sites know their tables and migrations by this label.
_CLASS_RULES_LABEL = "review"


class Dismissal(models.Model):
    """The words of a rejected flag and their neighbours, folded. They are not flagged again."""

    classroom = models.ForeignKey(Classroom, models.CASCADE, related_name="dismissals")
    flag = models.OneToOneField(Flag, models.CASCADE, related_name="dismissal")
    before = models.CharField(max_length=10, blank=True)
    written = models.CharField(max_length=MAX_WORD_LENGTH)
    after = models.CharField(max_length=10, blank=True)

    class Meta:
        app_label = _CLASS_RULES_LABEL
        indexes = [models.Index(fields=["classroom", "written"], name="dismissal_words")]

    def __str__(self) -> str:
        return f"Dismissal of flag {self.flag_id}"


class AllowedWord(models.Model):
    """A word or name that is right as it stands."""

    classroom = models.ForeignKey(Classroom, models.CASCADE, related_name="allowed_words")
    word = models.CharField(max_length=MAX_WORD_LENGTH)

    class Meta:
        app_label = _CLASS_RULES_LABEL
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
    """Written for the whole class. A note on one student's error stays on its flag."""
    is_automatic = models.BooleanField(default=False)
    """It was made because the teacher repeated a correction. Only teachers see its flags."""
    repeats = models.ManyToManyField(Flag, related_name="automatic_rules", blank=True)
    # How many characters at each end of `wrong` and `right` are only neighbours of the error.
    lead = models.PositiveSmallIntegerField(default=0)
    trail = models.PositiveSmallIntegerField(default=0)

    class Meta:
        app_label = _CLASS_RULES_LABEL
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
        app_label = _CLASS_RULES_LABEL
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
        app_label = _CLASS_RULES_LABEL
        ordering = ["-pk"]

    def __str__(self) -> str:
        return f"Tuning {self.pk}"
