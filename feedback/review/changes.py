"""Changing a review without overwriting someone else's work.

A change names a value (see `state`), what the teacher saw there, and what it should become. It is
refused if the value is now something else. Sent twice it does nothing more, and reversed it undoes.
"""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple

from django.db import transaction
from django.db.models import F
from django.utils import timezone
from django.utils.translation import gettext as _

from corpus.text.spans import overlap
from feedback.checker import CATEGORIES
from feedback.classes.models import Classroom
from feedback.essays.matching import plain
from feedback.essays.models import Draft, Flag, Source, Verdict
from feedback.review import teaching
from feedback.review.errors import ReviewError, changed_elsewhere, unreadable
from feedback.review.forms import JudgementForm, NoteForm, cleaned
from feedback.review.state import judgement_of, key_of

_OWN_KEY = re.compile(r"own-([0-9]{1,6})-([0-9]{1,6})")


class Change(NamedTuple):
    key: str
    before: Any
    after: Any
    """None, before or after, is a teacher's flag that does not exist."""


def apply_changes(draft: Draft, classroom: Classroom, changes: Sequence[Change]) -> None:
    """All of them, or none."""
    with _changing(draft):
        if draft.returned_at:
            raise ReviewError(_("This essay has been returned, so that was not saved."))
        flags = {key_of(flag): flag for flag in draft.flags.all()}
        touched = []
        for change in changes:
            if change.key in NoteForm.base_fields:
                _change_note(draft, change)
            elif flag := _change_flag(draft, flags.get(change.key), change):
                touched.append((flag, change))
        if touched:
            _settle_neighbours(draft, classroom, [flag for flag, _change in touched])
        for flag, change in touched:
            _teach(classroom, flag, change.before or {}, change.after or {})


def return_draft(draft: Draft, version: int) -> None:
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
            Draft.objects.filter(pk=draft.pk).update(returned_at=timezone.now())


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
            fields=["version", "returned_at", "comment", "mark"],
            from_queryset=Draft.objects.select_for_update(),
        )
        Draft.objects.filter(pk=draft.pk).update(version=F("version") + 1)
        yield


def _change_note(draft: Draft, change: Change) -> None:
    text = cleaned(NoteForm, {change.key: change.after})[change.key]
    if getattr(draft, change.key) not in (change.before, text):
        raise changed_elsewhere()
    Draft.objects.filter(pk=draft.pk).update(**{change.key: text})


def _change_flag(draft: Draft, flag: Flag | None, change: Change) -> Flag | None:
    """The flag, if this changed it."""
    before, after = _judgement(change.before), _judgement(change.after)
    now = judgement_of(flag) if flag else None
    if now not in (before, after):
        raise changed_elsewhere()
    if after is None:
        if flag and flag.source == Source.CHECKER:
            raise unreadable()
        if flag:
            flag.delete()
        return flag
    flag = flag or _new_flag(draft, change.key)
    # A flag may keep a category that the checker no longer has.
    if after["category"] not in (*CATEGORIES, flag.category):
        raise ReviewError(_("Kind of error: choose one from the list."))
    flag.verdict, flag.teacher_fix = after["verdict"], after["fix"]
    flag.category, flag.comment = after["category"], after["comment"]
    flag.save()
    return flag


def _judgement(value: Any) -> dict[str, Any] | None:
    if value is None:
        return None
    judgement = cleaned(JudgementForm, value)
    # A form cannot tell "no fix of the teacher's" from "delete these words".
    return judgement | {"fix": None} if value.get("fix") is None else judgement


def _new_flag(draft: Draft, key: str) -> Flag:
    match = _OWN_KEY.fullmatch(key)
    if not match or not int(match[1]) < int(match[2]) <= len(draft.text):
        raise ReviewError(_("Select the wrong words in the essay first."))
    return Flag(draft=draft, source=Source.TEACHER, start=int(match[1]), end=int(match[2]))


def _settle_neighbours(draft: Draft, classroom: Classroom, changed: list[Flag]) -> None:
    spans = [flag.span for flag in changed]
    places = draft.flags.values_list("pk", "start", "end")
    near = draft.flags.filter(
        pk__in=[pk for pk, start, end in places if any(overlap((start, end), s) for s in spans)]
    )
    if near.exclude(verdict=Verdict.REJECTED).filter(teaching.lies_under_another()).exists():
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
    if before.get("is_rule") and (rule := classroom.class_rules.filter(wrong=words).first()):
        teaching.delete_class_rule(rule)
    if after.get("is_rule"):
        right = flag.written if flag.fix is None else flag.fix
        teaching.add_class_rule(classroom, flag.written, right, flag.category, flag.comment)
