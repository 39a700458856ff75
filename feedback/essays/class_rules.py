"""The checker with a class's own rules, allowed words, rejected flags and thresholds."""

import math
from collections.abc import Iterable, Sequence
from functools import cached_property

from feedback.checker import Finding, default_thresholds
from feedback.checker.pool.shared import check_now
from feedback.classes.models import Classroom
from feedback.essays.matching import Context, class_findings, context_of, objects_to, spans_of
from feedback.essays.models import ClassRule, Flag, Tuning, Verdict
from feedback.essays.spans import without_overlaps
from feedback.essays.thresholds import by_rule, still_in_force


def findings_for(
    text: str, profile: str, classroom: Classroom | None, essay: int | None = None
) -> list[Finding]:
    """Like `check`, with the class's thresholds, rules, allowed words and rejected flags."""
    if not classroom:
        return check_now(text, profile, essay=essay)
    checker = ClassChecker(classroom)
    return checker.adapted(text, profile, check_now(text, profile, checker.lowered(profile), essay))


class ClassChecker:
    """The checker as one class has taught it. Each part is read once, when it is first needed."""

    def __init__(self, classroom: Classroom) -> None:
        self.classroom = classroom

    @cached_property
    def _tuning(self) -> Tuning | None:
        return self.classroom.tunings.first()

    @cached_property
    def tuned(self) -> dict[str, float]:
        """As stored. They also hide the undecided flags that an earlier release raised."""
        return by_rule(self._tuning.thresholds) if self._tuning else {}

    @cached_property
    def in_force(self) -> dict[str, float]:
        """Those that differ from the defaults in a check made today."""
        return still_in_force(self._tuning.thresholds) if self._tuning else {}

    @cached_property
    def switched_off(self) -> set[str]:
        return set(self.classroom.switched_off_rules.values_list("rule", flat=True))

    @cached_property
    def allowed_words(self) -> list[str]:
        return list(self.classroom.allowed_words.values_list("word", flat=True))

    @cached_property
    def class_rules(self) -> list[ClassRule]:
        return list(self.classroom.class_rules.all())

    def lowered(self, profile: str) -> dict[str, float]:
        """Retuning can show a teacher more, but never students.

        Raised thresholds and switches apply after the check. Within it, the place would only be
        flagged again as unusual.
        """
        defaults = default_thresholds(profile) if profile == "teacher" else {}
        own = self.in_force
        return {rule: value for rule, value in own.items() if value < defaults.get(rule, 0)}

    def adapted(self, text: str, profile: str, found: list[Finding]) -> list[Finding]:
        """`found` is what the checker gave with the `lowered` thresholds."""
        rules = [
            rule
            for rule in self.class_rules
            if rule.rule_id not in self.switched_off
            and (profile == "teacher" or not rule.is_automatic)
        ]
        if rules:
            found = class_findings(rules, text) + found
        return without_overlaps(text, self.not_silenced(text, found))

    def not_silenced(self, text: str, found: Sequence[Finding]) -> list[Finding]:
        dismissed = self._dismissed(context_of(text, f.start, f.end) for f in found)
        silenced = self._silence(text, found, dismissed)
        return [one for one, hidden in zip(found, silenced, strict=True) if not hidden]

    def silenced(self, flags: Iterable[Flag]) -> set[int]:
        """The ids of undecided flags that would not be raised today.

        Pages hide these. Nothing is deleted, so undoing what was taught shows them again.
        """
        by_text: dict[str, list[Flag]] = {}
        for flag in flags:
            if flag.verdict == Verdict.OPEN:
                by_text.setdefault(flag.draft.text, []).append(flag)
        dismissed = self._dismissed(
            context_of(text, flag.start, flag.end) for text in by_text for flag in by_text[text]
        )
        return {
            flag.pk
            for text, own in by_text.items()
            for flag, silenced in zip(own, self._silence(text, own, dismissed), strict=True)
            if silenced
        }

    def _dismissed(self, contexts: Iterable[Context]) -> set[Context]:
        dismissals = self.classroom.dismissals.filter(written__in={c.written for c in contexts})
        return {Context(*row) for row in dismissals.values_list(*Context._fields)}

    def _silence(
        self, text: str, found: Sequence[Finding | Flag], dismissed: set[Context]
    ) -> list[bool]:
        if not found:
            return []
        words = spans_of(self.allowed_words, text) if self.allowed_words else []
        return [
            one.rule in self.switched_off
            or (one.score is not None and one.score <= self.tuned.get(one.rule, -math.inf))
            or context_of(text, one.start, one.end) in dismissed
            or any(objects_to(word, text, (one.start, one.end), one.replacement) for word in words)
            for one in found
        ]
