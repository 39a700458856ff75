"""Keeping the text that a student is working on."""

from django.db.models import F
from django.utils import timezone

from feedback.essays.models import Essay


class StaleError(Exception):
    """The text was changed in another tab or on another device."""


def save_text(essay: Essay, text: str, revision: int | None) -> None:
    """Store a text that was written on top of `revision`, and bring `essay` up to date.

    Sending the stored text again is never stale, so a save whose reply was lost can be repeated.
    """
    expected = essay.revision if revision is None else revision
    current = Essay.objects.filter(pk=essay.pk, revision=expected).exclude(working_text=text)
    if current.update(working_text=text, revision=F("revision") + 1, updated_at=timezone.now()):
        essay.working_text, essay.revision = text, expected + 1
        return
    essay.refresh_from_db(fields=["working_text", "revision"])
    if essay.working_text != text:
        raise StaleError
