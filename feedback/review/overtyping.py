"""From the text as a teacher has retyped it to the changes of its flags (see `changes`).

Nothing is stored here. The page sends the changes back like any others, so they can be undone.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext as _
from rapidfuzz.distance import Indel

from corpus.text.spans import Edit, Span, apply_edits, overlap, touch
from feedback.analysis.compare import find_edits
from feedback.analysis.compare.anchoring import neighbour_of
from feedback.essays.comparing import Comparison
from feedback.essays.models import FOUND, Flag, Verdict
from feedback.essays.spans import SpanSet
from feedback.review.changes import WORK_IT_OUT, Change
from feedback.review.errors import ReviewError
from feedback.review.state import judgement_of, key_of

_LEAST_LIKENESS = 0.3


class Clash(ReviewError):
    """Someone else has corrected the same words since the teacher began to type."""

    def __init__(self) -> None:
        super().__init__(_("Someone else has just corrected these words."))


@dataclass
class _Correction:
    start: int
    end: int
    fix: str
    flag: Flag | None = None
    """The one that it accepts or keeps."""

    @property
    def span(self) -> Span:
        return self.start, self.end


def changes_for_typing(
    text: str, flags: Sequence[Flag], span: Span, before: str, after: str
) -> list[Change]:
    """The teacher saw `before` in this span, with the accepted fixes made, and typed `after`."""
    fixed = [flag.span for flag in flags if flag.is_fixed and overlap(flag.span, span)]
    start, end = min([span[0], *(s for s, _e in fixed)]), max([span[1], *(e for _s, e in fixed)])
    before, after = (text[start : span[0]] + one + text[span[1] : end] for one in (before, after))
    stretch = _Stretch(text, (start, end), flags)
    return stretch.changes_to(_merged(before, stretch.corrected, after))


def changes_for_copy(text: str, flags: Sequence[Flag], copy: str) -> list[Change]:
    """A corrected copy of the whole essay. Corrections made here stay, where it has none."""
    if Indel.normalized_similarity(text, copy) < _LEAST_LIKENESS:
        raise ReviewError(_("That does not look like this essay, so nothing was changed."))
    # Copying and pasting changes spaces and line breaks, which the teacher did not mean.
    edits = [e for e in find_edits(text, copy) if (text[e.start : e.end] + e.replacement).strip()]
    taken = SpanSet(text, ((max(e.start - (e.start == e.end), 0), e.end) for e in edits))
    edits += [_edit_of(flag) for flag in flags if flag.is_fixed and not taken.overlaps(*flag.span)]
    corrected, _undoing = apply_edits(text, sorted(edits, key=lambda edit: edit.span))
    return _Stretch(text, (0, len(text)), flags).changes_to(corrected)


def _merged(before: str, theirs: str, mine: str) -> str:
    if theirs in (before, mine):
        return mine
    own, others = (
        {
            Edit(run.start, run.end, one[run.new_start : run.new_end])
            for run in Comparison(before, one).edits
        }
        for one in (mine, theirs)
    )
    if any(touch(one.span, other.span) for one in own - others for other in others - own):
        raise Clash
    return apply_edits(before, sorted(own | others, key=lambda edit: edit.span))[0]


def _edit_of(flag: Flag, offset: int = 0) -> Edit:
    return Edit(flag.start - offset, flag.end - offset, flag.fix or "")


class _Stretch:
    """Some sentences of an essay, with their flags."""

    def __init__(self, text: str, span: Span, flags: Sequence[Flag]) -> None:
        self.text, (self.start, self.end) = text, span
        self.flags = [flag for flag in flags if overlap(flag.span, span)]
        self.fixed = [flag for flag in self.flags if flag.is_fixed]
        self.corrected, _undoing = self._with(self.fixed)

    def _with(self, flags: list[Flag]) -> tuple[str, list[Edit]]:
        written = self.text[self.start : self.end]
        return apply_edits(written, (_edit_of(flag, self.start) for flag in flags))

    def changes_to(self, typed: str) -> list[Change]:
        kept, corrections = self._new_edits(typed)
        corrections += [_Correction(flag.start, flag.end, flag.fix or "", flag) for flag in kept]
        corrections.sort(key=lambda one: one.span)
        corrections = self._anchored(self._matched_with_flags(corrections))
        return list(self._changes(corrections))

    def _new_edits(self, typed: str) -> tuple[list[Flag], list[_Correction]]:
        """The accepted flags that the typing left alone, and the edits beside them."""
        kept = self.fixed
        while True:
            base, undoing = self._with(kept)
            edits = find_edits(base, typed)
            alone = [
                flag
                for flag, undo in zip(kept, undoing, strict=True)
                if not any((overlap if flag.fix else touch)(undo.span, e.span) for e in edits)
            ]
            if len(alone) == len(kept):
                return kept, [self._in_essay(edit, undoing) for edit in edits]
            kept = alone

    def _in_essay(self, edit: Edit, undoing: list[Edit]) -> _Correction:
        earlier = (undo for undo in undoing if undo.end <= edit.start)
        shift = self.start + sum(len(u.replacement) - (u.end - u.start) for u in earlier)
        return _Correction(edit.start + shift, edit.end + shift, edit.replacement)

    def _matched_with_flags(self, corrections: list[_Correction]) -> list[_Correction]:
        """A flag whose fix she typed is accepted, and so is one whose words she fixed otherwise."""
        kept = {one.flag for one in corrections}
        order = [Verdict.ACCEPTED, Verdict.OPEN, Verdict.REJECTED]
        flags = sorted(
            set(self.flags) - kept, key=lambda f: (order.index(Verdict(f.verdict)), f.pk)
        )
        for match in (self._equal_to, self._inside):
            for flag in flags:
                near = [one for one in corrections if touch(one.span, flag.span)]
                if found := match(flag, near):
                    fix, taken = found
                    corrections = [one for one in corrections if one not in taken]
                    corrections.append(_Correction(flag.start, flag.end, fix, flag))
                    corrections.sort(key=lambda one: one.span)
        return corrections

    def _equal_to(
        self, flag: Flag, near: list[_Correction]
    ) -> tuple[str, list[_Correction]] | None:
        fixes = [fix for fix in (flag.fix, flag.replacement, *flag.alternatives) if fix is not None]
        for taken in _choices(flag, near):
            left, right = min(flag.start, taken[0].start), max(flag.end, taken[-1].end)
            made = self._made(taken, left, right)
            for fix in fixes:
                if made == self.text[left : flag.start] + fix + self.text[flag.end : right]:
                    return fix, taken
        return None

    def _inside(self, flag: Flag, near: list[_Correction]) -> tuple[str, list[_Correction]] | None:
        if flag.verdict == Verdict.REJECTED:
            return None
        for taken in _choices(flag, near):
            if len(taken) == 1 and flag.start <= taken[0].start and taken[0].end <= flag.end:
                # What is put in before a flag's first word is about the word before it.
                is_before = taken[0].end == flag.start
                return None if is_before else (self._made(taken, *flag.span), taken)
        return None

    def _made(self, corrections: list[_Correction], left: int, right: int) -> str:
        edits = (Edit(one.start - left, one.end - left, one.fix) for one in corrections)
        return apply_edits(self.text[left:right], edits)[0]

    def _anchored(self, corrections: list[_Correction]) -> list[_Correction]:
        flagged = [flag.span for flag in self.flags if flag.verdict != Verdict.REJECTED]
        done: list[_Correction] = []
        for one, following in zip(corrections, [*corrections[1:], None], strict=False):
            floor, ceiling = (
                done[-1].end if done else self.start,
                following.start if following else self.end,
            )
            if one.start < one.end:
                done.append(one)
            elif span := neighbour_of(self.text, one.start, (floor, ceiling), flagged):
                done.append(_Correction(*span, self._made([one], *span)))
            elif done:
                done[-1].fix += one.fix
            elif following:
                following.fix = one.fix + following.fix
        return done

    def _changes(self, corrections: list[_Correction]) -> Iterator[Change]:
        staying = {one.flag for one in corrections}
        taken = SpanSet(self.text, (one.span for one in corrections))
        gone = [
            flag
            for flag in self.flags
            if flag.verdict == Verdict.ACCEPTED and flag not in staying
            if flag.is_fixed or taken.overlaps(*flag.span)
        ]
        wanted = dict(_wanted(one, gone) for one in corrections)
        for flag in gone:
            # Undecided, not rejected: a true flag that is rewritten over was still true.
            undecided = judgement_of(flag) | {"verdict": Verdict.OPEN, "fix": None}
            wanted.setdefault(key_of(flag), undecided if flag.source in FOUND else None)
        now = {key_of(flag): judgement_of(flag) for flag in self.flags}
        return (
            Change(key, now.get(key), value)
            for key, value in wanted.items()
            if value != now.get(key)
        )


def _choices(flag: Flag, near: list[_Correction]) -> Iterator[list[_Correction]]:
    """The new edits on a flag's words, without and then with those that only touch them."""
    inside = [one for one in near if overlap(one.span, flag.span)]
    ahead = [one for one in near if one.start == one.end == flag.start]
    behind = [one for one in near if one.start == one.end == flag.end]
    for taken in (inside, inside + behind, ahead + inside):
        if taken and not any(one.flag for one in taken):
            yield taken


def _wanted(correction: _Correction, gone: list[Flag]) -> tuple[str, dict[str, Any] | None]:
    """Its key and value. It inherits the notes of the corrections that it replaces."""
    flag, fix = correction.flag, correction.fix
    if flag and flag.is_fixed and flag.fix == fix:
        return key_of(flag), judgement_of(flag)
    replaced = [flag] if flag else []
    replaced += [other for other in gone if overlap(other.span, correction.span)]
    comment = " ".join(other.comment for other in replaced if other.comment)
    is_the_flags = flag and fix == flag.replacement
    value = {
        "verdict": Verdict.ACCEPTED,
        "fix": None if is_the_flags else fix,
        "category": flag.category if flag and is_the_flags else WORK_IT_OUT,
        "comment": comment,
    }
    return key_of(flag) if flag else f"own-{correction.start}-{correction.end}", value
