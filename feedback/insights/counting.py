"""What counts: the errors that a teacher confirmed in returned drafts, each of them once."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import compress, groupby

from django.db.models import QuerySet

from feedback.essays.comparing import Comparison, sentences
from feedback.essays.models import Draft, Essay, Flag, Source, Verdict
from feedback.reading.places import Cover, Span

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
    new_text: Cover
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
    """A teacher's note with no fix and no kind of error may well be praise."""
    for flag in flags:
        flag.draft = draft
    return [f for f in flags if (f.source, f.category, f.fix) != (Source.TEACHER, "other", None)]


def _count_essay(drafts: Iterator[tuple[Draft, list[Flag]]]) -> Iterator[Counted]:
    draft, flags = next(drafts)
    last = Counted(draft, flags, confirmed(flags), Cover(draft.text, [(0, len(draft.text))]))
    yield last
    known = _spans(last.errors)
    for draft, flags in drafts:
        comparison = Comparison(last.draft.text, draft.text)
        known = [place for span in known if (place := _still_at(comparison, span))]
        old = Cover(draft.text, known)
        errors = [flag for flag in confirmed(flags) if not old.touches(flag.start, flag.end)]
        known += _spans(errors)
        before = confirmed(last.flags)
        repaired = _repaired(comparison, before, flags)
        last = Counted(draft, flags, errors, _new_text(comparison, before), repaired)
        yield last


def _spans(flags: Iterable[Flag]) -> list[Span]:
    return [(flag.start, flag.end) for flag in flags]


def _still_at(comparison: Comparison, span: Span) -> Span | None:
    """Where the same words now stand, even if the rest of their sentence has changed."""
    words = comparison.old[slice(*span)]
    start = comparison.new.find(words, *comparison.follow(*span))
    return (start, start + len(words)) if start >= 0 else None


def _repaired(comparison: Comparison, before: list[Flag], flags: list[Flag]) -> int:
    wrong = Cover(comparison.new, _spans(confirmed(flags)))
    places = ((flag.written, comparison.follow(flag.start, flag.end)) for flag in before)
    return sum(
        comparison.new[start:end] != written and not wrong.touches(start, end)
        for written, (start, end) in places
    )


def _new_text(comparison: Comparison, before: list[Flag]) -> Cover:
    """What the student added. A moved sentence is not new, nor is a correction copied in."""
    new = Cover(comparison.new, ((edit.new_start, edit.new_end) for edit in comparison.edits))
    for sentence in sentences(comparison.old):
        if place := comparison.in_unchanged_sentences(*sentence):
            new.remove(*place)
    for flag in before:
        start, end = comparison.follow(flag.start, flag.end)
        if flag.fix and (at := comparison.new.find(flag.fix, start, end)) >= 0:
            new.remove(at, at + len(flag.fix))
    return new
