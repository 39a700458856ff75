from django.db import models

from corpus.text.spans import Edit
from feedback.essays.models import Draft


class State(models.TextChoices):
    WAITING = "waiting"
    READ = "read"
    DROPPED = "dropped"
    """Its reply failed our checks."""
    FAILED = "failed"
    """No reply came, however often it was sent."""


class Passage(models.Model):
    """A few sentences of a draft, which make one request."""

    draft = models.ForeignKey(Draft, models.CASCADE, related_name="passages")
    start = models.PositiveIntegerField()
    end = models.PositiveIntegerField()
    state = models.CharField(max_length=10, choices=State, default=State.WAITING, db_index=True)
    failures = models.PositiveSmallIntegerField(default=0)
    is_awaited = models.BooleanField(default=False)
    """A teacher has the essay open."""
    held_until = models.DateTimeField(null=True, blank=True)
    """The server that is sending it keeps moving this on. If it dies, another takes over."""
    edits = models.JSONField(default=list, blank=True)
    """The fields of each `Edit` that passed our checks, with the draft's offsets."""

    class Meta:
        constraints = [models.UniqueConstraint(fields=["draft", "start"], name="one_passage")]

    def __str__(self) -> str:
        return f"{self.start}-{self.end} of draft {self.draft_id}"

    @property
    def text(self) -> str:
        return self.draft.text[self.start : self.end]

    @property
    def found(self) -> list[Edit]:
        return [Edit(*fields) for fields in self.edits]


class Pause(models.Model):
    """One row, which all servers share. After a failure, none of them asks until its time."""

    until = models.DateTimeField(null=True, blank=True)
    failures = models.PositiveIntegerField(default=0)
    """In a row."""
    is_down = models.BooleanField(default=False)
    """The last failure was more than the server saying that it is busy."""

    def __str__(self) -> str:
        return f"Pause until {self.until}"
