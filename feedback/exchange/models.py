import secrets
from datetime import datetime, timedelta
from typing import Any

from django.conf import settings
from django.db import models
from django.dispatch import receiver
from django.urls import reverse

from feedback.accounts.models import User
from feedback.accounts.passwords import password_replaced
from feedback.classes.models import Assignment, Classroom

IMPORT_LIFETIME = timedelta(days=7)


def new_seed() -> str:
    return secrets.token_hex(32)


class Import(models.Model):
    """Essays for an assignment or, with no assignment, a roster. A preview until confirmed."""

    classroom = models.ForeignKey(Classroom, models.CASCADE, related_name="imports")
    assignment = models.ForeignKey(
        Assignment, models.CASCADE, related_name="imports", null=True, blank=True
    )
    source = models.CharField(max_length=200)
    sheet = models.JSONField(null=True, blank=True)
    """A `Roster`, kept until it is confirmed so that its columns can be chosen again."""
    seed = models.CharField(max_length=64, default=new_seed)
    """With the site's secret key, it gives the passwords on the login slips."""
    created_at = models.DateTimeField(auto_now_add=True)
    confirmed_at = models.DateTimeField(null=True, blank=True)
    finished_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return f"Import {self.pk}"

    def get_absolute_url(self) -> str:
        return reverse("exchange:import", args=[self.pk])

    @property
    def expires_at(self) -> datetime:
        return self.created_at + IMPORT_LIFETIME


class Outcome(models.TextChoices):
    PENDING = "pending"
    ADDED = "added"
    ALREADY_THERE = "already-there"
    LEFT_OUT = "left-out"


class ImportRow(models.Model):
    """It goes to `student`, or to a new account if `new_account`, or else is left out."""

    batch = models.ForeignKey(Import, models.CASCADE, related_name="rows")
    place = models.TextField()
    name = models.TextField(blank=True)
    username = models.TextField(blank=True)
    email = models.TextField(blank=True)
    lms_id = models.TextField(blank=True)
    text = models.TextField(blank=True)
    """Emptied once the row is done."""
    problem = models.TextField(blank=True)
    """Why it cannot be imported."""
    note = models.TextField(blank=True)
    """What the teacher should look at before confirming."""
    is_set_aside = models.BooleanField(default=False)
    """It seems to be no essay or no student, and is left out unless the teacher chooses it."""
    student = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.CASCADE, related_name="import_rows", null=True, blank=True
    )
    new_account = models.BooleanField(default=False)
    password_digest = models.CharField(max_length=64, blank=True)
    """Stands for the account's first password hash. A slip is shown only while it matches."""
    outcome = models.CharField(max_length=16, choices=Outcome, default=Outcome.PENDING)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.place


class ApiToken(models.Model):
    owner = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="api_tokens")
    name = models.CharField(max_length=60)
    digest = models.CharField(max_length=64, unique=True)
    """The token's SHA-256. The token is random and long, so a slow hash would add nothing."""
    created_at = models.DateTimeField(auto_now_add=True)
    last_used_on = models.DateField(null=True, blank=True)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.name


@receiver(password_replaced)
def _revoke_tokens(user: User, **_more: Any) -> None:
    user.api_tokens.all().delete()
