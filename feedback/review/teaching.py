"""Storing what a teacher teaches a class's checker. `essays.class_rules` reads it back."""

from collections.abc import Sequence
from itertools import groupby
from operator import itemgetter

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from corpus.text.kana import has_kanji
from feedback.classes.models import Classroom
from feedback.essays.matching import class_findings, context_of, plain
from feedback.essays.models import (
    FOUND,
    MAX_WORD_LENGTH,
    AllowedWord,
    ClassRule,
    Dismissal,
    Draft,
    Flag,
    Verdict,
)
from feedback.essays.spans import SpanSet, without_overlaps
from feedback.review.errors import ReviewError

MAX_ALLOWED_WORDS = 5000
MAX_CLASS_RULES = 1000


def under_others(flags: QuerySet[Flag], verdicts: Sequence[str] = (Verdict.ACCEPTED,)) -> set[int]:
    """In the drafts of these flags, each flag that one with such a verdict overlaps."""
    every = Flag.objects.filter(draft__in=flags.values("draft")).order_by("draft", "start")
    found = set[int]()
    rows = every.values_list("draft", "pk", "start", "end", "verdict")
    for _draft, own in groupby(rows, itemgetter(0)):
        reaching: list[tuple[int, int, bool]] = []
        for _same, pk, start, end, verdict in own:
            reaching = [other for other in reaching if other[1] > start]
            if any(covers for _pk, _end, covers in reaching):
                found.add(pk)
            if verdict in verdicts:
                found.update(other[0] for other in reaching)
            reaching.append((pk, end, verdict in verdicts))
    return found


def remember_verdicts(classroom: Classroom, flags: QuerySet[Flag]) -> None:
    """A rejection says that the words are right, unless the teacher corrected them another way."""
    Dismissal.objects.filter(flag__in=flags).delete()
    rejected = flags.filter(verdict=Verdict.REJECTED, source__in=FOUND)
    covered = under_others(rejected, (Verdict.OPEN, Verdict.ACCEPTED))
    Dismissal.objects.bulk_create(
        Dismissal(
            classroom=classroom,
            flag=flag,
            **context_of(flag.draft.text, flag.start, flag.end)._asdict(),
        )
        for flag in rejected.prefetch_related("draft")
        if flag.pk not in covered
    )


def allow_words(classroom: Classroom, words: Sequence[str]) -> None:
    new = {_distinct_words(word) for word in words}
    if len(new | set(classroom.allowed_words.values_list("word", flat=True))) > MAX_ALLOWED_WORDS:
        raise ReviewError(_("A class can allow %(most)d words.") % {"most": MAX_ALLOWED_WORDS})
    AllowedWord.objects.bulk_create(
        (AllowedWord(classroom=classroom, word=word) for word in new), ignore_conflicts=True
    )


def add_class_rule(classroom: Classroom, wrong: str, right: str, category: str, note: str) -> None:
    """Store a rule, and flag its words in the essays that wait for review."""
    wrong = _distinct_words(wrong)
    if wrong == plain(right):
        raise ReviewError(_("A class rule needs a fix that differs from the wrong words."))
    if classroom.class_rules.count() >= MAX_CLASS_RULES:
        raise ReviewError(_("A class can have %(most)d rules.") % {"most": MAX_CLASS_RULES})
    for automatic in classroom.class_rules.filter(wrong=wrong, is_automatic=True):
        delete_class_rule(automatic)
    rule, is_new = classroom.class_rules.get_or_create(
        wrong=wrong, defaults={"right": right, "category": category, "note": note}
    )
    if is_new:
        _flag_waiting_drafts(rule)
    elif rule.right != right:
        raise ReviewError(
            _("This class already has the rule %(rule)s. Delete it on the Rules page first.")
            % {"rule": rule}
        )


def add_automatic_rule(rule: ClassRule) -> ClassRule | None:
    """The stored rule, unless the class has no room, or has made its own for these words."""
    rules = rule.classroom.class_rules
    if rules.count() >= MAX_CLASS_RULES:
        return None
    fields = ("right", "category", "is_automatic", "lead", "trail")
    stored, is_new = rules.get_or_create(
        wrong=rule.wrong, defaults={name: getattr(rule, name) for name in fields}
    )
    if is_new:
        _flag_waiting_drafts(stored)
    return stored if stored.is_automatic and stored.right == rule.right else None


def delete_class_rule(rule: ClassRule) -> None:
    """Its undecided flags go with it. Those that a teacher judged stay."""
    waiting = _waiting_drafts(rule.classroom)
    Flag.objects.filter(draft__in=waiting, rule=rule.rule_id, verdict=Verdict.OPEN).delete()
    rule.classroom.switched_off_rules.filter(rule=rule.rule_id).delete()
    rule.delete()


def _distinct_words(written: str) -> str:
    words = plain(written)
    if len(words) > MAX_WORD_LENGTH or "\n" in words:
        raise ReviewError(
            _("Give one line of at most %(most)d characters.") % {"most": MAX_WORD_LENGTH}
        )
    if len(words) < 2 and not has_kanji(words):
        raise ReviewError(
            _("“%(words)s” is too short: it would match all over an essay. Include its neighbours.")
            % {"words": written}
        )
    return words


def _waiting_drafts(classroom: Classroom) -> QuerySet[Draft]:
    return Draft.objects.filter(essay__assignment__classroom=classroom, returned_at=None)


def _flag_waiting_drafts(rule: ClassRule) -> None:
    new = []
    for draft in _waiting_drafts(rule.classroom).exclude(checked_at=None).prefetch_related("flags"):
        findings = class_findings([rule], draft.text)
        taken = SpanSet(draft.text, (flag.span for flag in draft.flags.all()))
        new += [
            Flag.from_finding(draft, finding, for_student=not rule.is_automatic)
            for finding in without_overlaps(draft.text, findings)
            if not taken.overlaps(*finding.span)
        ]
    Flag.objects.bulk_create(new)
