"""A teacher judges a sentence once: their work on it follows it into the next draft."""

from collections.abc import Iterable
from copy import copy

from feedback.essays.comparing import Comparison
from feedback.essays.models import FOUND, Draft, Flag, Verdict
from feedback.essays.spans import without_overlaps


def carry_over(draft: Draft, flags: Iterable[Flag]) -> list[Flag]:
    """The unsaved flags of a draft, with the teacher's work on its unchanged sentences.

    Accepted flags, the teacher's own and those with a comment come whether or not the checker
    raised them again, and displace what it raised there. A rejection applies only to the same
    flag raised again. The result is unsaved and in order of place.
    """
    fresh = {(flag.start, flag.end, flag.replacement): flag for flag in flags}
    standing, rejected = [], []
    for flag in _judged_before(draft):
        again = fresh.pop((flag.start, flag.end, flag.replacement), None)
        flag.for_student = bool(again and again.for_student)
        if flag.verdict != Verdict.REJECTED:
            standing.append(flag)
        elif again:
            rejected.append(flag)
    kept = without_overlaps(draft.text, [*standing, *fresh.values()])
    return sorted(kept + rejected, key=lambda flag: flag.start)


def _judged_before(draft: Draft) -> list[Flag]:
    """Copies for this draft, from the last one that has flags to give."""
    earlier = draft.essay.drafts.filter(number__lt=draft.number, checked_at__isnull=False).last()
    if not earlier:
        return []
    judged = earlier.flags.exclude(verdict=Verdict.OPEN, source__in=FOUND, comment="")
    comparison = Comparison(earlier.text, draft.text)
    copies = []
    for flag in judged:
        if place := comparison.in_unchanged_sentences(flag.start, flag.end):
            carried = copy(flag)
            carried.pk, carried._state.adding, carried.draft = None, True, draft
            carried.start, carried.end = place
            copies.append(carried)
    return copies
