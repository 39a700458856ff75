"""Changing a review without overwriting someone else's work.

A change names a value (see `state`), what the teacher saw there, and what it should become. It is
refused if the value is now something else. Sent twice it does nothing more, and reversed it undoes.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from operator import attrgetter
from typing import Any, NamedTuple, cast

from django.db import transaction
from django.db.models import F
from django.utils import timezone
from django.utils.translation import gettext as _

from corpus.text.spans import Span
from feedback.checker import CATEGORIES
from feedback.classes.models import Assignment, Classroom, marks_changed
from feedback.essays.matching import plain
from feedback.essays.models import FOUND, Draft, Flag, RemarkKind, Source, Verdict
from feedback.essays.spans import SpanSet
from feedback.review import marks, teaching
from feedback.review.errors import ReviewError, changed_elsewhere, unreadable
from feedback.review.explaining import explain_fixes
from feedback.review.forms import JudgementForm, NoteForm, cleaned
from feedback.review.repeats import offer_repeats, withdraw_repeat
from feedback.review.state import judgement_of, judgement_of_remark, key_of

WORK_IT_OUT = ""
"""In place of a category: the one that the fix shows."""
_JUDGED = ("verdict", "teacher_fix", "category", "comment", "teacher_reason", "teacher_reason_ja")
_Judgement = dict[str, Any] | None
_NEW_KEY = re.compile(r"(?:own|remark)-([0-9]{1,6})-([0-9]{1,6})")


class Change(NamedTuple):
    key: str
    before: Any
    after: Any
    """None, before or after, is a teacher's flag that does not exist."""


def apply_changes(draft: Draft, classroom: Classroom, changes: Sequence[Change]) -> None:
    """All of them, or none."""
    assignment = cast(Assignment, draft.essay.assignment)
    with _changing(draft):
        if draft.returned_at:
            raise ReviewError(_("This essay has been returned, so that was not saved."))
        flags = {key_of(flag): flag for flag in draft.flags.all()}
        touched, judgement = [], _reader_of_judgements()
        for change in changes:
            if change.key in NoteForm.base_fields or change.key.startswith(marks.SCORE):
                marks.change_typed_value(draft, assignment, *change)
                continue
            before, after = judgement(change.before), judgement(change.after)
            if change.key.startswith("remark-"):
                _change_remark(draft, change.key, before, after)
            elif flag := _change_flag(draft, flags.get(change.key), change.key, before, after):
                touched.append((flag, change))
        if touched:
            _follow_up(draft, classroom, touched)


def _follow_up(draft: Draft, classroom: Classroom, touched: list[tuple[Flag, Change]]) -> None:
    flags = [flag for flag, _change in touched]
    _save([flag for flag, change in touched if change.after is not None])
    _settle_neighbours(draft, classroom, flags)
    without_kind = {
        flag for flag, change in touched if change.after and not change.after["category"]
    }
    explain_fixes(draft, flags, without_kind)
    stored = draft.flags.in_bulk([flag.pk for flag in flags if flag.pk])
    for flag, change in touched:
        _teach(classroom, stored.get(flag.pk, flag), change.before or {}, change.after or {})
    for flag in stored.values():
        offer_repeats(classroom, flag)


def _save(flags: list[Flag]) -> None:
    """With one query for all that are judged alike, as most are when all are accepted."""
    alike = defaultdict(list)
    for flag in flags:
        alike[attrgetter(*_JUDGED)(flag), flag.pk is None].append(flag)
    for (values, _is_new), same in alike.items():
        stored = Flag.objects.filter(pk__in=[flag.pk for flag in same if flag.pk])
        # They are new, or one went with an offer that this very request withdrew.
        if stored.update(**dict(zip(_JUDGED, values, strict=True))) < len(same):
            for flag in same:
                flag.save()


def return_draft(draft: Draft, version: int, self_correction: bool = False) -> None:
    """Only the review that the teacher saw is returned."""
    with _changing(draft):
        if draft.returned_at:
            is_repeat = draft.version == version + 1
            if not is_repeat:
                raise changed_elsewhere()
            transaction.set_rollback(True)
        elif draft.version != version:
            raise changed_elsewhere()
        else:
            stored = Draft.objects.filter(pk=draft.pk)
            stored.update(returned_at=timezone.now(), self_correction=self_correction)
            marks_changed.send(Draft, assignment=draft.essay.assignment_id)


def take_back(draft: Draft) -> None:
    with _changing(draft):
        if draft.essay.drafts.filter(number__gt=draft.number).exists():
            raise ReviewError(_("The student has already revised this draft."))
        Draft.objects.filter(pk=draft.pk).update(returned_at=None)


@contextmanager
def _changing(draft: Draft) -> Iterator[None]:
    """Locks the draft, reads it afresh, and raises its stored version."""
    with transaction.atomic():
        draft.refresh_from_db(
            fields=["version", "returned_at", "comment", "mark", "scores"],
            from_queryset=Draft.objects.select_for_update(),
        )
        Draft.objects.filter(pk=draft.pk).update(version=F("version") + 1)
        yield


def _change_remark(draft: Draft, key: str, before: _Judgement, after: _Judgement) -> None:
    start, end = _span_of(draft, key)
    remark = draft.remarks.filter(start=start, end=end).first()
    if (remark and judgement_of_remark(remark)) not in (before, after):
        raise changed_elsewhere()
    if after is None:
        draft.remarks.filter(start=start, end=end).delete()
    elif after["category"] not in RemarkKind.values:
        raise unreadable()
    else:
        fields = {"kind": after["category"], "comment": after["comment"]}
        draft.remarks.update_or_create(start=start, end=end, defaults=fields)


def _change_flag(
    draft: Draft, flag: Flag | None, key: str, before: _Judgement, after: _Judgement
) -> Flag | None:
    """The flag, if this changed it. Unless it is deleted, it has yet to be saved."""
    now = judgement_of(flag) if flag else None
    if not (_is_same(now, before) or _is_same(now, after)):
        raise changed_elsewhere()
    stands = now and after and all(now[name] == after[name] for name in ("verdict", "fix"))
    if flag and flag.teacher_fix is not None and not stands:
        withdraw_repeat(flag)
        flag.teacher_reason = flag.teacher_reason_ja = ""
    if after is None:
        if flag and flag.source in FOUND:
            raise unreadable()
        if flag:
            flag.delete()
        return flag
    if not flag:
        start, end = _span_of(draft, key)
        flag = Flag(draft=draft, source=Source.TEACHER, start=start, end=end, category="other")
    # A flag may keep a category that the checker no longer has.
    if after["category"] not in (*CATEGORIES, flag.category, WORK_IT_OUT):
        raise ReviewError(_("Kind of error: choose one from the list."))
    flag.verdict, flag.teacher_fix = after["verdict"], after["fix"]
    flag.category, flag.comment = after["category"] or flag.category, after["comment"]
    return flag


def _is_same(stored: dict[str, Any] | None, sent: dict[str, Any] | None) -> bool:
    """The page may not yet have heard which category was worked out."""
    if stored and sent and sent["category"] == WORK_IT_OUT:
        return stored == sent | {"category": stored["category"]}
    return stored == sent


def _reader_of_judgements() -> Callable[[Any], _Judgement]:
    """A form is slow, and thousands of changes hold only a few different judgements."""
    known: dict[str, _Judgement] = {}

    def read(value: Any) -> _Judgement:
        if (key := repr(value)) not in known:
            known[key] = _judgement(value)
        return known[key]

    return read


def _judgement(value: Any) -> _Judgement:
    if value is None:
        return None
    judgement = cleaned(JudgementForm, value)
    # A form cannot tell "no fix of the teacher's" from "delete these words".
    return judgement | {"fix": None} if value.get("fix") is None else judgement


def _span_of(draft: Draft, key: str) -> Span:
    match = _NEW_KEY.fullmatch(key)
    if not match or not int(match[1]) < int(match[2]) <= len(draft.text):
        raise ReviewError(_("Select the wrong words in the essay first."))
    return int(match[1]), int(match[2])


def _settle_neighbours(draft: Draft, classroom: Classroom, changed: list[Flag]) -> None:
    spans = SpanSet(draft.text, (flag.span for flag in changed))
    places = draft.flags.values_list("pk", "start", "end")
    near = draft.flags.filter(
        pk__in=[pk for pk, start, end in places if spans.overlaps(start, end)]
    )
    accepted = near.filter(verdict=Verdict.ACCEPTED).values_list("pk", flat=True)
    if teaching.under_others(near).intersection(accepted):
        raise ReviewError(_("That overlaps another flag. Edit or reject the other one first."))
    teaching.remember_verdicts(classroom, near)


def _teach(classroom: Classroom, flag: Flag, before: dict[str, Any], after: dict[str, Any]) -> None:
    """Allowed words and class rules ride on a flag's change, so that one undo takes both back."""
    words = plain(flag.written)
    if after.get("is_allowed") and not before.get("is_allowed"):
        teaching.allow_words(classroom, [flag.written])
    elif after and before.get("is_allowed") and not after.get("is_allowed"):
        classroom.allowed_words.filter(word=words).delete()

    if all(before.get(name) == after.get(name) for name in ("is_rule", "fix")):
        return
    rules = classroom.class_rules.filter(is_automatic=False)
    if before.get("is_rule") and (rule := rules.filter(wrong=words).first()):
        teaching.delete_class_rule(rule)
    if after.get("is_rule"):
        right = flag.written if flag.fix is None else flag.fix
        # The flag's note was written for one student, and classmates see a rule's.
        teaching.add_class_rule(classroom, flag.written, right, flag.category, note="")
