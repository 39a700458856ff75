"""A sentence as its errors are repaired one after another, with the way back to the original."""

from dataclasses import dataclass, field

from feedback.checker.candidates.candidate import Candidate
from feedback.checker.sentence import Sentence

_MOST_STEPS = 2


@dataclass(frozen=True, slots=True)
class Step:
    candidate: Candidate
    before: Sentence
    """The text that the candidate points into."""


@dataclass(slots=True)
class Repair:
    start: int
    end: int
    """In the original sentence."""
    replacement: str
    """What now stands there. Where the fix is not offered, this is still the original."""
    is_fixed: bool
    steps: list[Step] = field(default_factory=list)

    @property
    def growth(self) -> int:
        return len(self.replacement) - (self.end - self.start)


class Repairing:
    def __init__(self, sentence: Sentence) -> None:
        self.original = self.current = sentence
        self.repairs: list[Repair] = []

    def places(self) -> list[tuple[int, int]]:
        """The span of each repair in the current text."""
        spans, shift = [], 0
        for repair in self.repairs:
            spans.append((repair.start + shift, repair.start + shift + len(repair.replacement)))
            shift += repair.growth
        return spans

    def add_all(self, candidates: list[Candidate], least_sureness: float) -> list[Repair]:
        """The candidates point into the current text, in order. Returns the repairs they made."""
        before = self.current
        made = [
            self._add(Step(candidate, before), candidate.sureness >= least_sureness)
            for candidate in reversed(candidates)
        ]
        return [repair for repair in made if repair]

    def _add(self, step: Step, is_fixed: bool) -> Repair | None:
        start, end = step.candidate.start, step.candidate.end
        places = self.places()
        met = [index for index, (low, high) in enumerate(places) if start <= high and low <= end]
        if met:
            return self._extend(step, met[0]) if is_fixed and len(met) == 1 else None
        index = sum(high < start for _, high in places)
        shift = sum(repair.growth for repair in self.repairs[:index])
        replacement = step.candidate.replacement if is_fixed else self.current.text[start:end]
        repair = Repair(start - shift, end - shift, replacement, is_fixed, [step])
        self.repairs.insert(index, repair)
        if is_fixed:
            self.current = Sentence(step.candidate.apply(self.current.text))
        return repair

    def _extend(self, step: Step, index: int) -> Repair | None:
        """Two errors in one word make one finding."""
        repair, candidate = self.repairs[index], step.candidate
        low, high = self.places()[index]
        left, right = min(low, candidate.start), max(high, candidate.end)
        text = self.current.text
        meant = text[left : candidate.start] + candidate.replacement + text[candidate.end : right]
        start, end = repair.start - (low - left), repair.end + (right - high)
        is_undone = meant == self.original.text[start:end]
        if is_undone or not repair.is_fixed or len(repair.steps) == _MOST_STEPS:
            return None
        repair.start, repair.end, repair.replacement = start, end, meant
        repair.steps.append(step)
        self.current = Sentence(candidate.apply(text))
        return repair
