"""What counts: the errors that a teacher confirmed in returned drafts, each of them once."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import compress, groupby

from django.db.models import QuerySet

from corpus.text.sentences import written_sentences
from corpus.text.spans import Span
from feedback.essays.comparing import Comparison
from feedback.essays.models import Draft, Essay, Flag, Verdict
from feedback.essays.spans import SpanSet

_CONTEXT = 4
"""The characters on each side that tell one place from another with the same error."""
_FLAG_FIELDS = (
    *("draft_id", "start", "end", "replacement", "teacher_fix"),
    *("category", "source", "verdict"),
)


@dataclass(frozen=True)
class Counted:
    """What one returned draft adds to the drafts of its essay that were returned before it."""

    draft: Draft
    flags: list[Flag]
    """All its confirmed errors, new or not, and the flags that were left undecided."""
    errors: list[Flag]
    """The confirmed errors that no earlier draft had."""
    new_text: SpanSet
    repaired: int = 0
    """How many errors of the draft before it are gone."""

    @property
    def characters(self) -> int:
        return sum(not c.isspace() for c in compress(self.draft.text, self.new_text))


def count(essays: QuerySet[Essay]) -> list[Counted]:
    """In two queries, however many essays there are."""
    drafts = Draft.objects.filter(essay__in=essays, returned_at__isnull=False)
    standing = Flag.objects.filter(draft__in=drafts).exclude(verdict=Verdict.REJECTED)
    flags: dict[int, list[Flag]] = defaultdict(list)
    for flag in standing.only(*_FLAG_FIELDS):
        flags[flag.draft_id].append(flag)
    loaded = drafts.select_related("essay__student", "essay__assignment__classroom").defer(
        "comment", "essay__working_text", "essay__assignment__prompt"
    )
    return [
        counted
        for _essay, of_essay in groupby(loaded, key=lambda draft: draft.essay_id)
        for counted in _count_essay((d, _without_remarks(d, flags[d.pk])) for d in of_essay)
    ]


def confirmed(flags: Iterable[Flag]) -> list[Flag]:
    return [flag for flag in flags if flag.verdict == Verdict.ACCEPTED]


def _without_remarks(draft: Draft, flags: list[Flag]) -> list[Flag]:
    for flag in flags:
        flag.draft = draft
    return [flag for flag in flags if not flag.is_remark]


def _count_essay(drafts: Iterator[tuple[Draft, list[Flag]]]) -> Iterator[Counted]:
    draft, flags = next(drafts)
    last = Counted(draft, flags, confirmed(flags), SpanSet(draft.text, [(0, len(draft.text))]))
    yield last
    known = _known(last.errors)
    for draft, flags in drafts:
        comparison = Comparison(last.draft.text, draft.text)
        known = {
            place: fix for span, fix in known.items() if (place := _still_at(comparison, span, fix))
        }
        old = SpanSet(draft.text, known)
        errors = [flag for flag in confirmed(flags) if not old.overlaps(flag.start, flag.end)]
        known |= _known(errors)
        before = confirmed(last.flags)
        repaired = _repaired(comparison, before, flags)
        last = Counted(draft, flags, errors, _new_text(comparison, before), repaired)
        yield last


def _known(errors: Iterable[Flag]) -> dict[Span, str | None]:
    """The place of each, and its fix."""
    return {error.span: error.fix for error in errors}


def _still_at(comparison: Comparison, span: Span, fix: str | None) -> Span | None:
    """Where the same words now stand, even if the rest of their sentence has changed."""
    if _takes_fix(comparison, span, fix):
        return None
    words = comparison.old[slice(*span)]
    start = comparison.new.find(words, *comparison.follow(*span))
    return (start, start + len(words)) if start >= 0 else None


def _takes_fix(comparison: Comparison, span: Span, fix: str | None) -> bool:
    """Asked first, as the comparison may match a repaired error with the same error nearby."""
    if fix is None or comparison.in_unchanged_sentences(*span):
        return False
    old, new, (start, end) = comparison.old, comparison.new, span
    before, after = old[max(start - _CONTEXT, 0) : start], old[end : end + _CONTEXT]
    return before + fix + after in new and before + old[start:end] + after not in new


def _repaired(comparison: Comparison, before: list[Flag], flags: list[Flag]) -> int:
    wrong = SpanSet(comparison.new, _known(confirmed(flags)))

    def is_gone(span: Span, fix: str | None) -> bool:
        place = comparison.follow(*span)
        has_changed = comparison.new[slice(*place)] != comparison.old[slice(*span)]
        return _takes_fix(comparison, span, fix) or (has_changed and not wrong.overlaps(*place))

    return sum(is_gone(span, fix) for span, fix in _known(before).items())


def _new_text(comparison: Comparison, before: list[Flag]) -> SpanSet:
    """What the student added. A moved sentence is not new, nor is a correction copied in."""
    new = SpanSet(comparison.new, ((edit.new_start, edit.new_end) for edit in comparison.edits))
    for sentence in written_sentences(comparison.old):
        if place := comparison.in_unchanged_sentences(*sentence):
            new.remove(*place)
    for flag in before:
        start, end = comparison.follow(flag.start, flag.end)
        if flag.fix and (at := comparison.new.find(flag.fix, start, end)) >= 0:
            new.remove(at, at + len(flag.fix))
    return new
