"""Errors as a student is shown them. A note holds nothing that its reader may not see."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from django.utils.translation import get_language

from feedback.checker import CATEGORIES, all_rules
from feedback.classes.models import Reveal
from feedback.essays.comparing import Comparison
from feedback.essays.models import Flag, Verdict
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


def marked(text: str, notes: Iterable[Note]) -> Iterator[tuple[str, Note | None]]:
    """Pieces that join to give `text`, each with its note if it has one."""
    place = 0
    for note in notes:
        if note.start >= place:
            yield text[place : note.start], None
            yield text[note.start : note.end], note
            place = note.end
    yield text[place:], None


def _hint(flag: Flag) -> str:
    source = flag if flag.is_explained else CATEGORIES.get(flag.category, CATEGORIES["other"])
    return _in_language(source.hint, source.hint_ja)


def _with_fix(note: Note, flag: Flag) -> Note:
    only_a_comment = flag.fix is None and flag.comment and not flag.alternatives
    note = replace(note, shows_fix=not only_a_comment, fix=flag.fix, comment=flag.comment)
    if flag.fix is None and flag.teacher_fix is None:
        note = replace(note, alternatives=tuple(flag.alternatives))
    if not flag.is_explained:
        return note
    # Sentences that quote the fix wait with it, so that the reason leaves something to work out.
    sentences = _EXPLANATION_SENTENCE.findall(_in_language(flag.message, flag.message_ja))
    telling = [sentence for sentence in sentences if flag.fix and flag.fix in sentence]
    return replace(
        note,
        reason="".join(sentence for sentence in sentences if sentence not in telling).strip(),
        fix_reason="".join(telling).strip(),
        rule=flag.rule if flag.rule in all_rules() else "",
    )


def _in_language(english: str, japanese: str) -> str:
    return (get_language() == "ja" and japanese) or english
