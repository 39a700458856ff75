from django.db import models


class SecretKey(models.Model):
    """At most one row. It gives every server, and a restored backup, the same key."""

    value = models.TextField()

    def __str__(self) -> str:
        return "The site's secret key"
