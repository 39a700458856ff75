"""A review as the page's script holds it.

`values` is what a teacher can change, by key: "comment", "mark", "score-N" for a criterion,
"flag-ID" for the checker's or the second reader's flag, "own-START-END" for a teacher's, and
"remark-START-END" for praise or a question. The page can name the last two before the server has
stored them.
"""

from typing import Any, cast

from feedback.checker import all_rules
from feedback.checker.finding import SURE_FROM
from feedback.checker.opinions.findings import UNUSUAL
from feedback.classes.models import Assignment
from feedback.essays.class_rules import ClassChecker
from feedback.essays.matching import plain
from feedback.essays.models import CLASS_RULE_PREFIX, FOUND, Draft, Flag, Remark, Source
from feedback.review.marks import typed_values
from feedback.second_reader.status import status_of
from feedback.ui.templatetags.ui import localised


def is_sure(flag: Flag) -> bool:
    """Whether "accept the sure ones" takes it."""
    return flag.reader_agrees or (
        flag.for_student
        and flag.replacement is not None
        and flag.rule != UNUSUAL
        and flag.confidence >= SURE_FROM
    )


def key_of(flag: Flag) -> str:
    return f"own-{flag.start}-{flag.end}" if flag.source == Source.TEACHER else f"flag-{flag.pk}"


def judgement_of(flag: Flag) -> dict[str, Any]:
    return {
        "verdict": flag.verdict,
        "fix": flag.teacher_fix,
        "category": flag.category,
        "comment": flag.comment,
    }


def judgement_of_remark(remark: Remark) -> dict[str, Any]:
    """In a flag's shape, so that the page can treat the two alike."""
    return {"verdict": "accepted", "fix": None, "category": remark.kind, "comment": remark.comment}


def review_state(draft: Draft, checker: ClassChecker) -> dict[str, Any]:
    # Read before the flags, so that the version is never newer than what the teacher sees.
    draft.refresh_from_db(fields=["version", "returned_at", "comment", "mark", "scores"])
    flags = list(draft.flags.all())
    fixes = {rule.wrong: rule.right for rule in checker.class_rules if not rule.is_automatic}
    allowed = set(checker.allowed_words)
    values: dict[str, Any] = {**typed_values(draft, cast(Assignment, draft.essay.assignment))}
    for remark in draft.remarks.all():
        values[f"remark-{remark.start}-{remark.end}"] = judgement_of_remark(remark)
    repeated = set(draft.flags.exclude(automatic_rules=None).values_list("pk", flat=True))
    automatic = {rule.rule_id for rule in checker.class_rules if rule.is_automatic}
    for flag in flags:
        words = plain(flag.written)
        values[key_of(flag)] = judgement_of(flag) | {
            "is_rule": words in fixes and fixes[words] == flag.fix,
            "is_allowed": words in allowed,
        }
    return {
        "version": draft.version,
        "returned": draft.returned_at is not None,
        "values": values,
        "findings": {
            key_of(flag): _finding(flag) | {"isOffer": flag.rule in automatic}
            for flag in flags
            if flag.source in FOUND
        },
        "reasons": {key_of(f): localised(f, "teacher_reason") for f in flags if f.teacher_reason},
        "reader": status_of(draft),
        "repeated": [key_of(flag) for flag in flags if flag.pk in repeated],
    }


def _finding(flag: Flag) -> dict[str, Any]:
    rule = all_rules().get(flag.rule)
    shown = ("start", "end", "replacement", "alternatives", "rule", "confidence")
    evidence = ("score", "threshold", "forward", "backward")
    return {name: getattr(flag, name) for name in shown + evidence} | {
        "message": localised(flag, "message"),
        "ruleTitle": localised(rule, "title") if rule else "",
        "isClassRule": flag.rule.startswith(CLASS_RULE_PREFIX),
        "isSure": is_sure(flag),
        "isReaders": flag.source == Source.READER,
        "readerAgrees": flag.reader_agrees,
        "isUnusual": flag.rule == UNUSUAL,
    }
