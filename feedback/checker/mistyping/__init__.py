"""Slips of the keyboard. They are sure or they are not flagged, so no ranker judges them."""

from collections.abc import Mapping

from feedback.checker.candidates.candidate import Candidate
from feedback.checker.decision.corrections import CorrectedSentence
from feedback.checker.decision.thresholds import OFF
from feedback.checker.mistyping.by_ear import spelt_by_ear
from feedback.checker.mistyping.kanji_forms import foreign_forms
from feedback.checker.mistyping.look_alikes import look_alikes
from feedback.checker.mistyping.romaji import leftover_letters, n_slips
from feedback.checker.models import Models


def mend_typing(models: Models, corrected: CorrectedSentence, limits: Mapping[str, float]) -> None:
    """Each kind is looked for in the sentence as the surer kinds have left it."""
    for find in (foreign_forms, leftover_letters, look_alikes, n_slips, spelt_by_ear):
        passing: list[Candidate] = []
        for candidate in find(corrected.current, models):
            is_clear = not passing or passing[-1].end <= candidate.start
            if is_clear and candidate.score > limits.get(candidate.rule.id, OFF):
                passing.append(candidate)
        corrected.add_all(passing, least_fix_probability=0)
