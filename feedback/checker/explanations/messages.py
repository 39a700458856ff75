"""The words that go with a finding."""

from typing import NamedTuple

from corpus.text.spans import Edit, Span
from feedback.checker.candidates.candidate import Candidate
from feedback.checker.candidates.heads import fits_tag
from feedback.checker.categories import CATEGORIES
from feedback.checker.decision.corrections import CorrectedSentence, Correction, Step
from feedback.checker.explanations.pointers import point
from feedback.checker.explanations.premises import holds, matches_strings
from feedback.checker.explanations.reasons.change import Change
from feedback.checker.explanations.reasons.diagnosis import diagnose
from feedback.checker.explanations.reasons.endings import how_to_make
from feedback.checker.explanations.reasons.inflected import inflection_of
from feedback.checker.explanations.reasons.reason import Reason
from feedback.checker.explanations.reasons.spelling import about_spelling
from feedback.checker.models import Models
from feedback.checker.rules.rulebook import Rule
from feedback.checker.sentence import Sentence


class Explanation(NamedTuple):
    category: str
    message: str
    message_ja: str
    hint: str
    hint_ja: str


def explain(
    models: Models,
    corrected: CorrectedSentence,
    correction: Correction,
    place: Span,
    written: str,
    meant: str | None,
) -> Explanation:
    """`place` is where the correction stands in the corrected sentence."""
    first = correction.steps[0]
    if meant is None:
        # A remark on style has no fix to be unsure of.
        if first.candidate.reason and first.candidate.rule.family == "style":
            return explanation_of([Reason("style", *first.candidate.reason)])
        return explanation_of([point(models, first.before, first.candidate, written)])
    reasons = _reasons(models, corrected, correction, place)
    return explanation_of([instruction(reasons[0].category, written, meant), *reasons])


def withhold_unexplained(models: Models, corrected: CorrectedSentence) -> None:
    """In hard text, a fix that grammar gives no reason for is too often wrong to teach."""
    for correction, place in zip(corrected.corrections, corrected.places(), strict=True):
        if correction.is_offered and correction.needs_a_reason:
            reasons = _reasons(models, corrected, correction, place)
            correction.is_withheld = any(one.is_general or not one.en for one in reasons)


def _reasons(
    models: Models, corrected: CorrectedSentence, correction: Correction, place: Span
) -> list[Reason]:
    if len(correction.steps) > 1:
        return _of_two_steps(models, *correction.steps)
    change = _in_context(models, corrected, correction, place)
    return [why(correction.steps[0].candidate, change)]


def explain_by_rule(correction: Correction, written: str, meant: str) -> Explanation:
    """As the thesis does, for the `core` profile: the rule's own text, if the word is its kind."""
    step = correction.steps[0]
    candidate = step.candidate
    if not fits_tag(candidate, Sentence(candidate.apply(step.before.text))):
        return explanation_of([instruction("spelling", written, meant)])
    reason = _of_rule(candidate.rule)
    return explanation_of([instruction(reason.category, written, meant), reason])


def explanation_of(parts: list[Reason]) -> Explanation:
    category = CATEGORIES[parts[0].category]
    said = dict.fromkeys((part.en, part.ja) for part in parts if part.en)
    message, message_ja = " ".join(en for en, _ in said), "".join(ja for _, ja in said)
    return Explanation(category.id, message, message_ja, category.hint, category.hint_ja)


def instruction(category: str, written: str, meant: str) -> Reason:
    if not meant:
        return Reason(category, f"Leave out {written}.", f"「{written}」はいりません。")
    if not written:
        return Reason(category, f"Add {meant}.", f"「{meant}」を入れます。")
    return Reason(
        category, f"Write {meant}, not {written}.", f"「{written}」ではなく「{meant}」です。"
    )


def _of_rule(rule: Rule) -> Reason:
    return Reason(rule.category, rule.explanation, rule.explanation_ja)


def _in_context(
    models: Models, corrected: CorrectedSentence, correction: Correction, place: Span
) -> Change:
    """A lone edit is read with the sentence's other errors mended, which parses best."""
    old = corrected.original.text[correction.start : correction.end]
    written = Sentence(Edit(*place, old).apply(corrected.current.text))
    edit = Edit(place[0], place[0] + len(old), correction.replacement)
    return Change(models, written, edit, corrected.current)


def _of_two_steps(models: Models, first: Step, second: Step) -> list[Reason]:
    """The first reason is left out if it speaks of a word or form that the second step changed."""
    one, other = (Change(models, step.before, step.candidate.edit) for step in (first, second))
    reasons = [why(first.candidate, one), why(second.candidate, other)]
    is_rewritten = bool(one.new) and one.new in other.old
    is_of_form = reasons[0].category != "tense" and inflection_of(one) is not None
    is_outdated = is_of_form and reasons[1].category not in ("particle", "style")
    return reasons[1:] if is_rewritten or is_outdated else reasons


def why(candidate: Candidate, change: Change) -> Reason:
    rule = candidate.rule
    if candidate.reason and rule.category != "particle" and not _is_being(change):
        return Reason(rule.category, *candidate.reason)
    if not rule.is_ranked:
        return _of_rule(rule)
    if holds(candidate, change):
        return _with_form(_of_rule(rule), change)
    is_of_dictionary = rule.id in ("okurigana", "loanword")
    if reason := (about_spelling(change) if is_of_dictionary else None) or diagnose(change):
        return reason
    return _of_rule(rule) if is_of_dictionary else _unknown(rule, change)


def _unknown(rule: Rule, change: Change) -> Reason:
    """The fix is then given with no reason."""
    if not matches_strings(rule) or (rule.id == "likely-word" and change.is_whole and change.new):
        return Reason(rule.category, "", "")
    is_slip = max(len(change.old), len(change.new)) == 1 and not change.is_whole
    return Reason("spelling" if is_slip else "other", "", "")


def _is_being(change: Change) -> bool:
    """A table's note on いる and ある would be false after a te-form."""
    return change.word.lemma in ("居る", "有る") and change.previous.surface in ("て", "で")


def _with_form(reason: Reason, change: Change) -> Reason:
    """Adds how the form is made, unless the student has only to choose it."""
    found = inflection_of(change) if reason.category not in ("tense", "word-choice") else None
    how = how_to_make(found) if found else None
    if how is None:
        return reason
    return Reason(reason.category, f"{how.en} {reason.en}", how.ja + reason.ja)
