"""What a rule proposes."""

from dataclasses import dataclass

from feedback.checker.rulebook import Rule


@dataclass(slots=True, eq=False)
class Candidate:
    """A span of a sentence and its replacement. Later steps fill in the figures."""

    rule: Rule
    start: int
    end: int
    replacement: str
    forward: float = 0.0
    backward: float = 0.0
    score: float = 0.0

    def apply(self, text: str) -> str:
        return text[: self.start] + self.replacement + text[self.end :]

    def meets(self, other: "Candidate", gap: int = 0) -> bool:
        """Whether the two spans overlap, touch, or lie within `gap` characters."""
        return self.start <= other.end + gap and other.start <= self.end + gap
