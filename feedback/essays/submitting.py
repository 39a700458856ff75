"""Saving the text that a student is working on, and submitting it as a draft."""

import hashlib

from django.db import transaction
from django.db.models import F
from django.utils import timezone

from feedback.essays.checking import check_draft
from feedback.essays.models import Draft, Essay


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


def stored_key(key: str, text: str) -> str:
    """The text is part of the key: someone who goes back and edits has written a new draft."""
    return hashlib.sha256(f"{key}\n{text}".encode()).hexdigest()


def save_draft(essay: Essay, text: str, key: str, is_imported: bool = False) -> Draft:
    """Store the next draft, unchecked. The same key and text again give the same draft."""
    submission_key = stored_key(key, text)
    with transaction.atomic():
        essay = Essay.objects.select_for_update().get(pk=essay.pk)
        if repeat := essay.drafts.filter(submission_key=submission_key).first():
            return repeat
        if essay.working_text != text:
            essay.working_text = text
            essay.revision += 1
        essay.save()
        number = essay.drafts.count() + 1
        return essay.drafts.create(
            number=number, text=text, submission_key=submission_key, is_imported=is_imported
        )


def submit(essay: Essay, text: str, key: str) -> Draft:
    """Save, then check. Call it outside a transaction, so that the text is safe first."""
    draft = save_draft(essay, text, key)
    check_draft(draft)
    return draft
