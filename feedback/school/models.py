import secrets
from typing import Any

from django.conf import settings
from django.db import models
from django.db.models.signals import post_save
from django.dispatch import receiver
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from feedback.accounts.models import User
from feedback.accounts.passwords import password_replaced
from feedback.classes.models import Assignment, Classroom, marks_changed
from feedback.drills.models import Drill


def new_key() -> str:
    return secrets.token_urlsafe(24)


class Provider(models.Model):
    """The school's own sign-in, by OpenID Connect."""

    name = models.CharField(_("name on the sign-in button"), max_length=60)
    issuer = models.CharField(_("issuer"), max_length=255)
    client_id = models.CharField(_("client ID"), max_length=255)
    client_secret = models.CharField(_("client secret"), max_length=500)
    domains = models.CharField(_("the school's e-mail domains"), max_length=500)
    """With spaces between."""

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.name


class Platform(models.Model):
    """A learning platform that launches the site by LTI."""

    name = models.CharField(_("name"), max_length=60)
    issuer = models.CharField(_("issuer, or platform ID"), max_length=255)
    client_id = models.CharField(_("client ID"), max_length=255)
    deployments = models.CharField(_("deployment IDs"), max_length=2000, blank=True)
    """With spaces between. Empty for any."""
    auth_url = models.CharField(_("authentication request URL"), max_length=500)
    token_url = models.CharField(_("access token URL"), max_length=500)
    keys_url = models.CharField(_("public keyset URL"), max_length=500)

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["issuer", "client_id"], name="one_platform")]

    def __str__(self) -> str:
        return self.name


class ToolKey(models.Model):
    """At most one row: what the site signs its messages to platforms with."""

    private = models.TextField()
    public = models.TextField()

    def __str__(self) -> str:
        return "The site's LTI key"


class Identity(models.Model):
    """Who someone is to a provider or a platform. It is never matched by e-mail."""

    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="identities")
    provider = models.ForeignKey(Provider, models.CASCADE, related_name="+", null=True, blank=True)
    platform = models.ForeignKey(Platform, models.CASCADE, related_name="+", null=True, blank=True)
    issuer = models.CharField(max_length=255)
    subject = models.CharField(max_length=255)
    was_connected = models.BooleanField(default=False)
    """To an account that was there before, by someone who knew its password."""

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=[source, "issuer", "subject"], name=f"one_of_a_{source}")
            for source in ("provider", "platform")
        ]

    def __str__(self) -> str:
        return str(self.provider or self.platform)


class Launch(models.Model):
    """One way in from a platform, from its first request until it has done its job."""

    state = models.CharField(max_length=100, unique=True)
    nonce = models.CharField(max_length=100)
    platform = models.ForeignKey(Platform, models.CASCADE, related_name="+")
    browser_key = models.CharField(max_length=64, default=new_key)
    frame_key = models.CharField(max_length=64, blank=True, db_index=True)
    """By this, the platform's frame that opened our window collects the `answer`."""
    is_spent = models.BooleanField(default=False)
    claims = models.JSONField(null=True, blank=True)
    """Once their signature has been checked."""
    is_entered = models.BooleanField(default=False)
    answer = models.JSONField(null=True, blank=True)
    """The address and the signed message that tell the platform what the teacher chose."""
    created_at = models.DateTimeField(auto_now_add=True, db_index=True)

    def __str__(self) -> str:
        return f"Launch {self.pk}"


class Link(models.Model):
    """An assignment or a drill, as it stands in one course of a platform."""

    key = models.CharField(max_length=64, unique=True, default=new_key)
    platform = models.ForeignKey(Platform, models.CASCADE, related_name="links")
    course = models.CharField(max_length=255, blank=True)
    classroom = models.ForeignKey(Classroom, models.CASCADE, related_name="links")
    assignment = models.ForeignKey(
        Assignment, models.CASCADE, related_name="links", null=True, blank=True
    )
    drill = models.ForeignKey(Drill, models.CASCADE, related_name="links", null=True, blank=True)
    gradebook = models.JSONField(null=True, blank=True)
    """The platform's endpoints for marks, from the latest launch."""
    is_stale = models.BooleanField(default=True, db_index=True)
    """Its marks may have changed since its deliveries were made."""

    def __str__(self) -> str:
        return str(self.assignment or self.drill)

    def get_absolute_url(self) -> str:
        """The teacher's page for it."""
        if self.assignment_id:
            return reverse("review:queue", args=[self.assignment_id])
        return reverse("drills:drill", args=[self.drill_id])


class Delivery(models.Model):
    """A student's mark, on its way to a platform's gradebook or there."""

    link = models.ForeignKey(Link, models.CASCADE, related_name="deliveries")
    student = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="deliveries")
    points = models.FloatField()
    out_of = models.FloatField()
    arrived_at = models.DateTimeField(null=True, blank=True)
    due_at = models.DateTimeField(null=True, blank=True, db_index=True)
    """The next try. None once it has arrived, or while the platform does not know the student."""
    failures = models.PositiveIntegerField(default=0)
    status = models.PositiveSmallIntegerField(default=0)
    """The HTTP status of the last refusal. 0 if the platform did not answer."""

    class Meta:
        constraints = [models.UniqueConstraint(fields=["link", "student"], name="one_delivery")]

    def __str__(self) -> str:
        return f"{self.points:g} / {self.out_of:g}"


@receiver(marks_changed)
def _note_new_marks(assignment: int | None = None, drill: int | None = None, **_more: Any) -> None:
    if assignment or drill:
        Link.objects.filter(assignment=assignment, drill=drill).update(is_stale=True)


@receiver(post_save, sender=Assignment)
def _note_new_full_marks(instance: Assignment, **_more: Any) -> None:
    _note_new_marks(assignment=instance.pk)


@receiver(password_replaced)
def _disconnect(user: User, **_more: Any) -> None:
    user.identities.filter(was_connected=True).delete()
