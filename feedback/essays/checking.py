"""Running the checker on a stored draft."""

import logging
import traceback

from django.db import transaction
from django.utils import timezone

from feedback.checker import ModelError, check
from feedback.essays.models import Draft, Flag
from feedback.essays.segments import without_overlaps

logger = logging.getLogger(__name__)


def check_draft(draft: Draft) -> None:
    """Flag a draft, once. If the checker fails, the draft stays pending for another try."""
    if draft.checked_at:
        return
    try:
        flags = find_flags(draft)
    except Exception as error:
        # The message of an unforeseen error may quote the essay, which must stay out of logs.
        cause = error if isinstance(error, ModelError) else type(error).__name__
        place = "".join(traceback.format_tb(error.__traceback__))
        logger.error("Draft %s could not be checked: %s\n%s", draft.pk, cause, place)
        return
    with transaction.atomic():
        if Draft.objects.filter(pk=draft.pk, checked_at=None).update(checked_at=timezone.now()):
            Flag.objects.bulk_create(flags)
    draft.refresh_from_db(fields=["checked_at"])


def find_flags(draft: Draft) -> list[Flag]:
    """Unsaved flags from both profiles. Where they differ, the one a student may see wins."""
    sure = {(f.start, f.end, f.replacement): f for f in check(draft.text, "student")}
    wide = {(f.start, f.end, f.replacement): f for f in check(draft.text, "teacher")}
    flags = [Flag.from_finding(draft, wide.get(key, sure[key]), for_student=True) for key in sure]
    flags += [Flag.from_finding(draft, finding) for finding in wide.values()]
    return without_overlaps(draft.text, flags)
