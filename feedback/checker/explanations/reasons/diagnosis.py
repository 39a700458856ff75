"""Trying each kind of reason in turn."""

from feedback.checker.explanations.reasons.change import Change
from feedback.checker.explanations.reasons.endings import about_ending
from feedback.checker.explanations.reasons.links import about_link
from feedback.checker.explanations.reasons.particles import about_particle
from feedback.checker.explanations.reasons.reason import Reason
from feedback.checker.explanations.reasons.spelling import about_sound, about_spelling
from feedback.checker.explanations.reasons.verbs import about_verb

# Spelling comes last, since nearly any small edit can be described as a slip of a kana.
_KINDS = (about_sound, about_link, about_verb, about_particle, about_ending, about_spelling)


def diagnose(change: Change) -> Reason | None:
    """None where the two analyses bear out no reason."""
    if change.old == change.new or not change.fixed.text:
        return None
    return next(filter(None, (about(change) for about in _KINDS)), None)
