"""Correcting an essay's sentences. One error can hide its neighbour, so it takes several rounds."""

from collections import deque
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from corpus.text.pieces import in_pieces
from corpus.text.spans import Span
from feedback.checker.candidates.candidate import Candidate
from feedback.checker.candidates.precedence import without_overruled
from feedback.checker.decision.choosing import decide
from feedback.checker.decision.corrections import CorrectedSentence
from feedback.checker.decision.density import density, hardness, shifted
from feedback.checker.decision.ranker import load_ranker
from feedback.checker.decision.scoring import Scored, Scorer, by_ranker
from feedback.checker.evidence.essay import surroundings_of
from feedback.checker.evidence.gathering import Task
from feedback.checker.evidence.memory import Memory
from feedback.checker.models import Models

PIECE = 600
"""Characters. A long text gives way to others after each so many."""
_DOUBTFUL = 0.4
"""Of its threshold. A candidate that reaches this may pass once its neighbour is corrected."""
_WHOLE_CURE = 0.9
"""A fix this likely leaves no second error in its word."""
_NEXT_DOOR = 3


@dataclass
class _Essay:
    sentences: Sequence[CorrectedSentence]
    tasks: dict[int, Task]
    """By sentence, for the next round."""
    least: float
    shift: float | None = None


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
        self,
        models: Models,
        essays: Sequence[Sequence[CorrectedSentence]],
        limits: Mapping[str, float],
        memory: Memory,
    ) -> Iterator[None]:
        """It pauses after each piece. Short essays are quicker together, and do not interact."""
        under_way = [self._begin(models, sentences) for sentences in essays]
        for _ in range(self.most):
            tasks = [task for essay in under_way for task in essay.tasks.values()]
            scored: deque[Scored] = deque()
            for piece in in_pieces(tasks, PIECE, lambda task: len(task.sentence.text)):
                scored += self.score(models, piece, memory)
                yield
            for essay in under_way:
                self._take_round(models, essay, [scored.popleft() for _ in essay.tasks], limits)

    def _begin(self, models: Models, sentences: Sequence[CorrectedSentence]) -> _Essay:
        current = [sentence.current for sentence in sentences]
        tasks = dict(enumerate(map(Task, current, surroundings_of(current))))
        is_judged = self.least_in_hard_text and len(current) > 1
        return _Essay(
            sentences,
            tasks,
            self.least_in_hard_text * hardness(models, current) if is_judged else 0,
        )

    def _take_round(
        self, models: Models, essay: _Essay, scored: list[Scored], limits: Mapping[str, float]
    ) -> None:
        if essay.shift is None:
            length = sum(len(sentence.current.text) for sentence in essay.sentences)
            scores = (candidate.score for own in scored for candidate in own)
            essay.shift = self._follows(models) * density(scores, length)
        tasks, essay.tasks = essay.tasks, {}
        for (index, task), candidates in zip(tasks.items(), scored, strict=True):
            sentence, least = essay.sentences[index], essay.least * (1 - task.surroundings.solitude)
            if candidates and (
                near := self._take(sentence, shifted(candidates, essay.shift), limits, least)
            ):
                essay.tasks[index] = Task(sentence.current, task.surroundings, near)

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
