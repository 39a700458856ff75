"""The same error across a class, settled at one go."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from django.db import transaction
from django.db.models import F

from feedback.checker import Rule, all_rules
from feedback.classes.models import Assignment
from feedback.essays.matching import plain
from feedback.essays.models import FOUND, Draft, Flag, Verdict
from feedback.essays.spans import excerpt
from feedback.review.state import is_sure
from feedback.review.teaching import remember_verdicts, under_others

_REACH = 30


class Line(NamedTuple):
    """A flag with the rest of its sentence."""

    flag: Flag
    before: str
    after: str


@dataclass
class Group:
    lines: list[Line]

    @property
    def flag(self) -> Flag:
        return self.lines[0].flag

    @property
    def is_sure(self) -> bool:
        return any(is_sure(line.flag) for line in self.lines)

    @cached_property
    def rule(self) -> Rule | None:
        """What the lines share, if their words differ."""
        is_mixed = len({_words_of(line.flag) for line in self.lines}) > 1
        return all_rules()[self.flag.rule] if is_mixed else None


def line_of(flag: Flag) -> Line:
    before, _written, after = excerpt(flag.draft.text, flag.start, flag.end, _REACH)
    return Line(flag, before, after)


def groups_of(flags: Iterable[Flag]) -> list[Group]:
    """Two or more flags with the same words and fix, or of one rule. The sure and large lead."""
    by_words: dict[tuple[str, str | None], list[Line]] = {}
    for flag in flags:
        if flag.source in FOUND and flag.teacher_fix is None and not flag.comment:
            by_words.setdefault(_words_of(flag), []).append(line_of(flag))
    lines: dict[object, list[Line]] = {}
    for words, same in by_words.items():
        lines.setdefault(_lesson_of(same[0].flag) or words, []).extend(same)
    groups = [Group(same) for same in lines.values() if len(same) > 1]
    return sorted(groups, key=lambda group: (not group.is_sure, -len(group.lines)))


def _words_of(flag: Flag) -> tuple[str, str | None]:
    return plain(flag.written), flag.fix and plain(flag.fix)


def _lesson_of(flag: Flag) -> tuple[str, str, bool] | None:
    """Its rule, unless that flags errors with nothing in common. Doubtful flags stay apart."""
    rule = all_rules().get(flag.rule)
    if rule is None or flag.fix is None or rule.family in ("tagger", "opinions"):
        return None
    return rule.id, flag.category, is_sure(flag)


def settle(assignment: Assignment, ids: list[int], before: str, after: str) -> list[int]:
    """Move flags from one verdict to another, but for any that were changed elsewhere.

    Returns those that it moved.
    """
    flags = Flag.objects.filter(pk__in=ids, draft__essay__assignment=assignment)
    with transaction.atomic():
        drafts = Draft.objects.filter(pk__in=flags.values("draft"), returned_at=None)
        locked = list(drafts.select_for_update().order_by("pk").values_list("pk", flat=True))
        movable = flags.filter(draft__in=locked, verdict=before, teacher_fix=None, comment="")
        covered = under_others(movable) if after != Verdict.REJECTED else ()
        moved_ids = [pk for pk in movable.values_list("pk", flat=True) if pk not in covered]
        moved = Flag.objects.filter(pk__in=moved_ids)
        moved.update(verdict=after)
        Draft.objects.filter(pk__in=moved.values("draft")).update(version=F("version") + 1)
        remember_verdicts(assignment.classroom, moved)
    return moved_ids
