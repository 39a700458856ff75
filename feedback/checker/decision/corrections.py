"""A sentence as its errors are corrected one after another, with the way back to the original."""

from dataclasses import dataclass, field

from corpus.text.spans import Span, touch
from feedback.checker.candidates.candidate import Candidate
from feedback.checker.sentence import Sentence

_MOST_STEPS = 2


@dataclass(frozen=True, slots=True)
class Step:
    candidate: Candidate
    before: Sentence
    """The text that the candidate points into."""


@dataclass(slots=True)
class Correction:
    start: int
    end: int
    """In the original sentence."""
    replacement: str
    """What now stands there. Where it is not fixed, this is still the original."""
    is_fixed: bool
    steps: list[Step] = field(default_factory=list)
    is_withheld: bool = False
    """The fix is likely enough to read on with, but not to teach."""
    needs_a_reason: bool = False

    @property
    def is_offered(self) -> bool:
        return self.is_fixed and not self.is_withheld

    @property
    def growth(self) -> int:
        return len(self.replacement) - (self.end - self.start)


class CorrectedSentence:
    def __init__(self, sentence: Sentence) -> None:
        self.original = self.current = sentence
        self.corrections: list[Correction] = []

    def places(self) -> list[Span]:
        """The span of each correction in the current text."""
        spans, shift = [], 0
        for correction in self.corrections:
            start = correction.start + shift
            spans.append((start, start + len(correction.replacement)))
            shift += correction.growth
        return spans

    def add_all(
        self, candidates: list[Candidate], least_fix_probability: float
    ) -> list[Correction]:
        """The candidates point into the current text, in order. Returns what they changed."""
        before = self.current
        made = [
            self._add(Step(candidate, before), candidate.fix_probability >= least_fix_probability)
            for candidate in reversed(candidates)
        ]
        return [correction for correction in made if correction]

    def _add(self, step: Step, is_fixed: bool) -> Correction | None:
        start, end = step.candidate.start, step.candidate.end
        places = self.places()
        met = [index for index, place in enumerate(places) if touch(place, (start, end))]
        if met:
            return self._extend(step, met[0]) if is_fixed and len(met) == 1 else None
        index = sum(high < start for _, high in places)
        shift = sum(correction.growth for correction in self.corrections[:index])
        replacement = step.candidate.replacement if is_fixed else self.current.text[start:end]
        correction = Correction(start - shift, end - shift, replacement, is_fixed, [step])
        self.corrections.insert(index, correction)
        if is_fixed:
            self.current = Sentence(step.candidate.apply(self.current.text))
        return correction

    def _extend(self, step: Step, index: int) -> Correction | None:
        """Two errors in one word make one finding."""
        correction, candidate = self.corrections[index], step.candidate
        low, high = self.places()[index]
        left, right = min(low, candidate.start), max(high, candidate.end)
        text = self.current.text
        meant = text[left : candidate.start] + candidate.replacement + text[candidate.end : right]
        start, end = correction.start - (low - left), correction.end + (right - high)
        is_undone = meant == self.original.text[start:end]
        if is_undone or not correction.is_fixed or len(correction.steps) == _MOST_STEPS:
            return None
        correction.start, correction.end, correction.replacement = start, end, meant
        correction.steps.append(step)
        self.current = Sentence(candidate.apply(text))
        return correction
