"""What a revision changed, and what became of the errors of the draft before it."""

from collections import Counter
from collections.abc import Iterator
from typing import Literal, NamedTuple

from django.db.models import Q

from feedback.classes.models import Reveal
from feedback.essays.comparing import Comparison
from feedback.essays.models import Draft, Verdict
from feedback.essays.notes import Note, note_for
from feedback.essays.spans import SpanSet, without_covered
from feedback.essays.visibility import notes_on_draft

State = Literal["fixed", "changed", "remains"]


class Outcome(NamedTuple):
    note: Note
    became: str
    state: State


class Passage(NamedTuple):
    kept: str
    removed: str = ""
    added: str = ""


class Changes(NamedTuple):
    earlier: Draft
    passages: list[Passage]
    outcomes: list[Outcome]

    @property
    def counts(self) -> dict[State, int]:
        return dict(Counter(outcome.state for outcome in self.outcomes))


def changes_in(draft: Draft, *, for_teacher: bool) -> Changes | None:
    """None for a first draft. A student's outcomes rest only on what they may see."""
    earlier = draft.essay.drafts.filter(number__lt=draft.number).last()
    if not earlier:
        return None
    notes_of = _notes_for_teacher if for_teacher else notes_on_draft
    before, now = ([note for note in notes_of(one) if note.is_error] for one in (earlier, draft))
    comparison = Comparison(earlier.text, draft.text)
    flagged = SpanSet(draft.text, ((note.start, note.end) for note in now))
    outcomes = [_outcome(note, comparison, flagged) for note in before]
    return Changes(earlier, list(_passages(comparison)), outcomes)


def _notes_for_teacher(draft: Draft) -> list[Note]:
    standing = Q(verdict=Verdict.ACCEPTED)
    if not draft.returned_at:
        standing |= Q(verdict=Verdict.OPEN, for_student=True)
    flags = without_covered(draft.text, draft.flags.filter(standing))
    return [note_for(flag, Reveal.FIXES) for flag in flags]


def _outcome(note: Note, comparison: Comparison, flagged: SpanSet) -> Outcome:
    """Only the known fix counts as fixed: other words may be right, or a new error."""
    start, end = comparison.follow(note.start, note.end)
    became = comparison.new[start:end]
    if became == note.fix or became in note.alternatives:
        return Outcome(note, became, "fixed")
    if became == note.written or flagged.overlaps(start, end):
        return Outcome(note, became, "remains")
    return Outcome(note, became, "changed")


def _passages(comparison: Comparison) -> Iterator[Passage]:
    old, new, place = comparison.old, comparison.new, 0
    for start, end, new_start, new_end in comparison.edits:
        yield Passage(old[place:start], old[start:end], new[new_start:new_end])
        place = end
    yield Passage(old[place:])
