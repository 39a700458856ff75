"""Errors as a student is shown them. A note holds nothing that its reader may not see."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from typing import NamedTuple

from django.utils.translation import get_language

from feedback.checker import CATEGORIES, all_rules
from feedback.classes.models import Reveal
from feedback.essays.comparing import Comparison
from feedback.essays.models import Flag, Remark, Verdict
from feedback.essays.spans import excerpt

_EXPLANATION_SENTENCE = re.compile(r".+?(?:\. |。|$)", re.DOTALL)
"""In English or Japanese. A ？ here is quoted from an example, and ends nothing."""
_CONTEXT_LENGTH = 4
"""A little of the sentence on each side tells one に from another in a list."""


@dataclass(frozen=True, kw_only=True)
class Note:
    start: int
    end: int
    written: str
    before: str
    after: str
    category: str
    from_teacher: bool
    is_error: bool = True
    changed: bool = False
    """The student has rewritten the place since, so it is listed and not underlined."""
    hint: str = ""
    shows_fix: bool = False
    reason: str = ""
    fix: str | None = None
    fix_reason: str = ""
    alternatives: tuple[str, ...] = ()
    comment: str = ""
    rule: str = ""

    @property
    def misspelt(self) -> str:
        """The words as written, unless they are sound and only lack something."""
        return "" if self.written in (self.fix or "") else self.written


def note_for(flag: Flag, level: Reveal) -> Note:
    before, _written, after = excerpt(flag.draft.text, flag.start, flag.end, _CONTEXT_LENGTH)
    note = Note(
        start=flag.start,
        end=flag.end,
        written=flag.written,
        before=before,
        after=after,
        category=flag.category,
        from_teacher=flag.verdict == Verdict.ACCEPTED,
        is_error=not flag.is_remark,
    )
    if level >= Reveal.HINTS:
        note = replace(note, hint=_hint(flag))
    return _with_fix(note, flag) if level >= Reveal.FIXES else note


def moved(notes: Iterable[Note], comparison: Comparison) -> list[Note]:
    """Notes on the old text, in their places in the new one."""
    result = []
    for note in notes:
        start, end = comparison.follow(note.start, note.end)
        changed = comparison.new[start:end] != note.written
        result.append(replace(note, start=start, end=end, changed=changed))
    return sorted(result, key=lambda note: note.start)


class Piece(NamedTuple):
    words: str
    note: Note | None
    remark: Remark | None


def marked(text: str, notes: Iterable[Note], remarks: Sequence[Remark] = ()) -> Iterator[Piece]:
    """Pieces that join to give `text`. A note's words are never cut by a remark."""
    remark_at: list[Remark | None] = [None] * len(text)
    for remark in remarks:
        remark_at[remark.start : remark.end] = [remark] * (remark.end - remark.start)

    def plain(start: int, end: int) -> Iterator[Piece]:
        for remark, run in groupby(range(start, end), key=remark_at.__getitem__):
            places = list(run)
            yield Piece(text[places[0] : places[-1] + 1], None, remark)

    place = 0
    for note in notes:
        if note.start >= place:
            yield from plain(place, note.start)
            yield Piece(text[note.start : note.end], note, remark_at[note.start])
            place = note.end
    yield from plain(place, len(text))


def _hint(flag: Flag) -> str:
    source = flag if flag.is_explained else CATEGORIES.get(flag.category, CATEGORIES["other"])
    return _in_language(source.hint, source.hint_ja)


def _with_fix(note: Note, flag: Flag) -> Note:
    only_a_comment = flag.fix is None and flag.comment and not flag.alternatives
    note = replace(note, shows_fix=not only_a_comment, fix=flag.fix, comment=flag.comment)
    if flag.fix is None and flag.teacher_fix is None:
        note = replace(note, alternatives=tuple(flag.alternatives))
    if not flag.reason:
        return note
    # Sentences that quote the fix wait with it, so that the reason leaves something to work out.
    sentences = _EXPLANATION_SENTENCE.findall(_in_language(flag.reason, flag.reason_ja))
    telling = [sentence for sentence in sentences if flag.fix and flag.fix in sentence]
    return replace(
        note,
        reason="".join(sentence for sentence in sentences if sentence not in telling).strip(),
        fix_reason="".join(telling).strip(),
        rule=flag.rule if flag.is_explained and flag.rule in all_rules() else "",
    )


def _in_language(english: str, japanese: str) -> str:
    return (get_language() == "ja" and japanese) or english
