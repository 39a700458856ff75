"""How each rule has fared in a class."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from django.db.models import Count, Q

from feedback.checker import all_rules, default_thresholds
from feedback.classes.models import Classroom
from feedback.essays.class_rules import ClassChecker
from feedback.essays.models import ClassRule, Flag, Source, Verdict
from feedback.ui.reference import reading_order
from feedback.ui.templatetags.ui import localised


@dataclass
class Record:
    id: str
    title: str
    category: str
    is_on: bool
    default: float | None = None
    tuned: float | None = None
    class_rule: ClassRule | None = None
    flags: int = 0
    accepted: int = 0
    judged: int = 0

    @property
    def accept_rate(self) -> int | None:
        return round(100 * self.accepted / self.judged) if self.judged else None

    @property
    def has_japanese_title(self) -> bool:
        return self.title == all_rules()[self.id].title_ja

    @property
    def is_active(self) -> bool:
        return bool(self.flags) or not self.is_on or self.tuned is not None


def rule_title(rule_id: str) -> str:
    return localised(all_rules()[rule_id], "title")


def rule_records(checker: ClassChecker) -> list[Record]:
    """Every rule that can flag this class's essays, the busiest first."""
    defaults, off = default_thresholds("teacher"), checker.switched_off
    records = {
        rule.id: Record(
            rule.id,
            rule_title(rule.id),
            rule.category,
            is_on=rule.id not in off,
            default=defaults[rule.id],
            tuned=checker.in_force.get(rule.id),
        )
        for rule in sorted(all_rules().values(), key=reading_order)
        if math.isfinite(defaults[rule.id])
    }
    for own in checker.class_rules:
        is_on = own.rule_id not in off
        records[own.rule_id] = Record(own.rule_id, str(own), own.category, is_on, class_rule=own)
    flags = Flag.objects.filter(
        draft__essay__assignment__classroom=checker.classroom, source=Source.CHECKER
    )
    for rule, verdict, count in (
        flags.order_by().values_list("rule", "verdict").annotate(Count("pk"))
    ):
        if record := records.get(rule):
            record.flags += count
            record.judged += count if verdict != Verdict.OPEN else 0
            record.accepted += count if verdict == Verdict.ACCEPTED else 0
    return sorted(records.values(), key=lambda record: -record.flags)


class ReaderRecord(NamedTuple):
    """What teachers made of the second reader's fixes, those that the checker shared too."""

    flags: int
    judged: int
    agreed: int
    fixed_otherwise: int

    @property
    def agreement(self) -> float:
        return self.agreed / self.judged


def reader_record(classroom: Classroom) -> ReaderRecord:
    flags = Flag.objects.filter(
        Q(source=Source.READER) | Q(reader_agrees=True),
        draft__essay__assignment__classroom=classroom,
    )
    accepted = Q(verdict=Verdict.ACCEPTED)
    return ReaderRecord(
        **flags.aggregate(
            flags=Count("pk"),
            judged=Count("pk", filter=~Q(verdict=Verdict.OPEN)),
            agreed=Count("pk", filter=accepted & Q(teacher_fix=None)),
            fixed_otherwise=Count("pk", filter=accepted & ~Q(teacher_fix=None)),
        )
    )
