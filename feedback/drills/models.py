from django.conf import settings
from django.db import models
from django.urls import reverse

from feedback.classes.models import Classroom
from feedback.essays.models import Essay


class Drill(models.Model):
    classroom = models.ForeignKey(Classroom, models.CASCADE, related_name="drills")
    title = models.CharField(max_length=200)
    created_at = models.DateTimeField(auto_now_add=True)
    published_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return reverse("drills:drill", args=[self.pk])


class Question(models.Model):
    """Choose the one sentence that uses `form` wrongly (Watanuki 5.2)."""

    drill = models.ForeignKey(Drill, models.CASCADE, related_name="questions")
    position = models.PositiveSmallIntegerField()
    form = models.CharField(max_length=40)
    correction = models.TextField()
    reason = models.TextField(blank=True)
    reason_ja = models.TextField(blank=True)

    class Meta:
        ordering = ["drill_id", "position"]

    def __str__(self) -> str:
        return self.form


class Choice(models.Model):
    """A sentence, cut round the form that the question asks about."""

    question = models.ForeignKey(Question, models.CASCADE, related_name="choices")
    position = models.PositiveSmallIntegerField()
    before = models.TextField(blank=True)
    after = models.TextField(blank=True)
    is_answer = models.BooleanField()
    essay = models.ForeignKey(Essay, models.CASCADE, related_name="+")

    class Meta:
        ordering = ["question_id", "position"]

    def __str__(self) -> str:
        return f"{self.before}{self.question.form}{self.after}"


class Attempt(models.Model):
    drill = models.ForeignKey(Drill, models.CASCADE, related_name="attempts")
    student = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="attempts")
    chosen = models.ManyToManyField(Choice, related_name="attempts")
    score = models.PositiveSmallIntegerField()
    finished_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["drill", "student"], name="one_attempt")]

    def __str__(self) -> str:
        return f"Attempt {self.pk}"
