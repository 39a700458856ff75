"""Correcting an essay's sentences. One error can hide its neighbour, so it takes several rounds."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from corpus.text.spans import Span
from feedback.checker.candidates.candidate import Candidate
from feedback.checker.candidates.precedence import without_overruled
from feedback.checker.decision.choosing import decide
from feedback.checker.decision.corrections import CorrectedSentence
from feedback.checker.decision.density import density, hardness, shifted
from feedback.checker.decision.ranker import load_ranker
from feedback.checker.decision.scoring import Scorer, by_ranker, score_once
from feedback.checker.evidence.essay import surroundings_of
from feedback.checker.evidence.gathering import Task
from feedback.checker.models import Models

_DOUBTFUL = 0.4
"""Of its threshold. A candidate that reaches this may pass once its neighbour is corrected."""
_WHOLE_CURE = 0.9
"""A fix this likely leaves no second error in its word."""
_NEXT_DOOR = 3


@dataclass(frozen=True)
class Rounds:
    score: Scorer
    most: int
    """How often a sentence is checked, each time with the fixes so far applied."""
    reach: int
    """Candidates this close may be two cures for one error, so a round takes only the better."""
    least_fix_probability: float = 0.0
    """Below this, a finding has no fix."""
    least_in_hard_text: float = 0.0
    """In a hard essay, a fix is withheld below this `right_probability`."""

    def correct(
        self, models: Models, sentences: Sequence[CorrectedSentence], limits: Mapping[str, float]
    ) -> None:
        current = [sentence.current for sentence in sentences]
        tasks = dict(enumerate(map(Task, current, surroundings_of(current))))
        least = self.least_in_hard_text and self.least_in_hard_text * hardness(models, current)
        shift = None
        for _ in range(self.most):
            scored = dict(
                zip(tasks, score_once(self.score, models, [*tasks.values()]), strict=True)
            )
            if shift is None:
                scores = (c.score for one in scored.values() for c in one)
                shift = self._follows(models) * density(scores, sum(len(s.text) for s in current))
            for index, candidates in scored.items():
                sentence, task = sentences[index], tasks.pop(index)
                if near := self._take(
                    sentence,
                    shifted(candidates, shift),
                    limits,
                    least * (1 - task.surroundings.solitude),
                ):
                    tasks[index] = Task(sentence.current, task.surroundings, near)

    def _follows(self, models: Models) -> float:
        return load_ranker(models.folder).calibration.density if self.score is by_ranker else 0.0

    def _take(
        self,
        sentence: CorrectedSentence,
        candidates: list[Candidate],
        limits: Mapping[str, float],
        least: float,
    ) -> tuple[Span, ...]:
        """Make the corrections that pass. Returns where to look again."""
        chosen = decide(
            without_overruled(candidates, sentence.current.text, limits), limits, self.reach
        )
        made = sentence.add_all(chosen, self.least_fix_probability)
        for correction in made:
            correction.is_withheld |= correction.steps[-1].candidate.right_probability < least
            correction.needs_a_reason = least > self.least_in_hard_text / 2
        has_doubts = any(
            c.score > limits[c.rule.id] * _DOUBTFUL and c not in chosen for c in candidates
        )
        if not has_doubts and all(c.fix_probability > _WHOLE_CURE for c in chosen):
            return ()
        reach = self.reach + 2 if has_doubts else _NEXT_DOOR
        return tuple(
            (start - reach, end + reach)
            for correction, (start, end) in zip(
                sentence.corrections, sentence.places(), strict=True
            )
            if correction.is_fixed and correction in made
        )
