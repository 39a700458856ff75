"""Saved comments. What a class teaches its checker has this label too, in `essays.models`."""

from django.conf import settings
from django.db import models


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
