from collections.abc import Iterable
from dataclasses import asdict

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from feedback.classes.models import Classroom
from feedback.drills.lines import Line
from feedback.essays.models import Essay, Flag

MAX_QUESTIONS = 50


class Drill(models.Model):
    classroom = models.ForeignKey(Classroom, models.CASCADE, related_name="drills")
    title = models.CharField(_("title"), max_length=200)
    focus = models.JSONField(default=dict, blank=True)
    """The fields of the `Focus` that it was made from, for making more questions."""
    withdrawn_count = models.PositiveSmallIntegerField(default=0)
    """Questions that went because their sentences may no longer be used."""
    created_at = models.DateTimeField(auto_now_add=True)
    published_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return reverse("drills:drill", args=[self.pk])


class Card(models.Model):
    """A point of grammar in one student's practice queue."""

    student = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="cards")
    category = models.CharField(max_length=40)
    form = models.CharField(max_length=40, blank=True)
    memory = models.JSONField(default=dict)
    """The state that the fsrs library keeps."""
    due_at = models.DateTimeField()
    missed_at = models.DateTimeField()
    """The student's latest error on this point, in an essay or a drill."""

    class Meta:
        ordering = ["due_at", "pk"]
        constraints = [
            models.UniqueConstraint(fields=["student", "category", "form"], name="one_card")
        ]

    def __str__(self) -> str:
        return f"{self.category} {self.form}".strip()


class Kind(models.TextChoices):
    ONE_WRONG = "one-wrong", _("Choose the wrong one")
    ONE_RIGHT = "one-right", _("Choose the right one")
    ALL_WRONG = "all-wrong", _("Choose all that are wrong")
    GAP = "gap", _("Fill the gap")
    REPAIR = "repair", _("Type the fix")


LIST_KINDS = (Kind.ONE_WRONG, Kind.ONE_RIGHT, Kind.ALL_WRONG)


class Question(models.Model):
    """It belongs to a drill, or to a card of the practice queue."""

    drill = models.ForeignKey(Drill, models.CASCADE, "questions", null=True, blank=True)
    card = models.ForeignKey(Card, models.CASCADE, "questions", null=True, blank=True)
    position = models.PositiveSmallIntegerField(default=0)
    kind = models.CharField(max_length=12, choices=Kind)
    category = models.CharField(max_length=40)
    form = models.CharField(max_length=40, blank=True)
    """What the marked parts of a list share, such as って."""
    sentences = models.JSONField(default=list)
    """The fields of each `Line`. A gap has one right line, and a repair one wrong line."""
    options = models.JSONField(default=list, blank=True)
    """What a gap offers, in the order shown."""
    essays = models.ManyToManyField(Essay, related_name="drill_questions", blank=True)
    is_edited = models.BooleanField(default=False)
    error = models.ForeignKey(Flag, models.SET_NULL, "questions", null=True, blank=True)
    """The error that it asks about, whose own sentence the teacher may choose."""
    is_ticked = models.BooleanField(default=False)
    """The teacher has read its student's sentence, and lets the class see it."""

    class Meta:
        ordering = ["position", "pk"]

    def __str__(self) -> str:
        return f"Question {self.pk}"

    @property
    def lines(self) -> list[Line]:
        return [Line(**fields) for fields in self.sentences]

    def set_lines(self, lines: Iterable[Line]) -> None:
        self.sentences = [asdict(line) for line in lines]

    @property
    def is_list(self) -> bool:
        return self.kind in LIST_KINDS

    @property
    def takes_several(self) -> bool:
        return self.kind == Kind.ALL_WRONG

    @property
    def is_from_an_essay(self) -> bool:
        return any(line.essay for line in self.lines)

    @property
    def awaits_tick(self) -> bool:
        """0.1.0 put students' sentences into drills unasked."""
        return self.is_from_an_essay and not self.is_ticked

    def save_with_essays(self) -> None:
        """The links are how `forgetting` finds the question again."""
        self.save()
        self.essays.add(*{line.essay for line in self.lines if line.essay})


class Attempt(models.Model):
    drill = models.ForeignKey(Drill, models.CASCADE, related_name="attempts")
    student = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="attempts")
    started_at = models.DateTimeField(auto_now_add=True)
    finished_at = models.DateTimeField(null=True, blank=True)
    # Set at the finish, so that a question withdrawn later changes nobody's score.
    score = models.PositiveSmallIntegerField(default=0)
    out_of = models.PositiveSmallIntegerField(default=0)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["drill", "student"], name="one_attempt")]

    def __str__(self) -> str:
        return f"Attempt {self.pk}"


class Answer(models.Model):
    question = models.ForeignKey(Question, models.CASCADE, related_name="answers")
    attempt = models.ForeignKey(Attempt, models.CASCADE, "answers", null=True, blank=True)
    """None in practice."""
    given = models.JSONField(default=list)
    """The values of the chosen options, or the one text that was typed."""
    is_right = models.BooleanField()
    answered_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["attempt", "question"], name="one_answer")]

    def __str__(self) -> str:
        return f"Answer {self.pk}"
