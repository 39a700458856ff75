"""An edit's kind and, where a rule or the grammar bears one out, its reason."""

from collections.abc import Iterator
from functools import cache, lru_cache

from corpus.text.spans import Edit
from feedback.analysis.compare.classifying import classify
from feedback.analysis.compare.difference import Difference, Place, place_of
from feedback.checker.candidates.candidate import Candidate
from feedback.checker.candidates.matcher import Matcher
from feedback.checker.candidates.swaps import WordSwaps
from feedback.checker.explanations.messages import Explanation, explanation_of, instruction, why
from feedback.checker.explanations.reasons.diagnosis import diagnose
from feedback.checker.explanations.reasons.reason import Reason
from feedback.checker.models import Models, load_models
from feedback.checker.rules.rulebook import rules_of

_FORMS = ("te-form", "past-form", "verb-form", "adjective", "copula", "modifier", "pattern")
_SPELLING = ("spelling", "voicing", "katakana")
# A reason is given only if it is about the kind of thing that the edit was found to be.
_FITTING = {
    **dict.fromkeys(_FORMS, _FORMS),
    **dict.fromkeys(_SPELLING, _SPELLING),
    "pattern": (*_FORMS, "tense", "particle"),
    "extra-word": ("modifier", "copula"),
    "missing-word": ("pattern", "copula"),
    "conjunction": ("pattern",),
    **{kind: (kind,) for kind in ("particle", "tense", "kanji", "counter", "word-choice")},
}
_BY_RULE = ("pattern", "tense", "counter")
_REACH = 6
"""How far before its first changed character a rule's match may start."""


def explain_edit(corrected: str, undo: Edit) -> Explanation:
    kind, reason = diagnose_edit(corrected, undo)
    told = instruction(kind, undo.replacement, corrected[undo.start : undo.end])
    return explanation_of([told, reason] if reason else [told])


def diagnose_edit(corrected: str, undo: Edit) -> tuple[str, Reason | None]:
    """`undo` turns the corrected text back into what was written at one place."""
    return _kind_and_reason(place_of(corrected, undo))


@lru_cache(maxsize=1000)
def _kind_and_reason(place: Place) -> tuple[str, Reason | None]:
    difference = Difference(place)
    kind = classify(difference)
    return kind, next((one for one in _reasons(difference, kind) if _fits(one, kind)), None)


def _fits(reason: Reason, kind: str) -> bool:
    return bool(reason.en) and not reason.is_general and reason.category in _FITTING[kind]


def _reasons(difference: Difference, kind: str) -> Iterator[Reason]:
    if kind not in _FITTING or not difference.fixed.text:
        return
    if reason := diagnose(difference.change):
        yield reason
    for candidate in _candidates(difference, kind):
        if candidate.apply(difference.written.text) == difference.fixed.text:
            yield why(candidate, difference.change)


def _candidates(difference: Difference, kind: str) -> Iterator[Candidate]:
    """Rules are slow to load, so only those that can explain this kind are asked."""
    models, start = load_models(), difference.change.start
    starts = range(max(start - _REACH, 0), start + 1)
    if kind in ("word-choice", "kanji"):
        word = difference.change.word
        for base in dict.fromkeys(filter(None, (word.base, word.lemma, word.base + "する"))):
            yield from _swaps(models, base).match(difference.written, starts)
    elif kind in (*_BY_RULE, "conjunction"):
        yield from _matcher().match(difference.written, models.vocabulary, starts=starts)


@lru_cache(maxsize=2000)
def _swaps(models: Models, base: str) -> WordSwaps:
    return WordSwaps(models, to=base)


@cache
def _matcher() -> Matcher:
    rules = (*rules_of("context"), *rules_of("endings"))
    return Matcher(r for r in rules if r.is_narrow and r.category in _BY_RULE)
