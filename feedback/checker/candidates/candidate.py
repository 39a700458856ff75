"""What a rule proposes."""

from dataclasses import dataclass
from typing import NamedTuple

from corpus.text.spans import Edit, Span, touch
from feedback.checker.grammar.conjugation import Lexeme
from feedback.checker.rules.rulebook import Rule


class Head(NamedTuple):
    """The word whose ending or particle a candidate changes."""

    lexeme: Lexeme
    start: int
    form: str = ""
    """The form that the candidate puts it into, if it is one of the conjugator's."""


@dataclass(slots=True, eq=False)
class Candidate:
    """A span of a sentence and its replacement. Later steps fill in the figures."""

    rule: Rule
    start: int
    end: int
    replacement: str
    head: Head | None = None
    reason: tuple[str, str] | None = None
    """In English and in easy Japanese, where the rule knows more than its general explanation."""
    support: float = 0.0
    """How well a table or the dictionary bears it out, on the rule's own scale."""
    proposals: tuple["Candidate", ...] = ()
    """Every rule's and word's way to the same sentence."""
    forward: float = 0.0
    backward: float = 0.0
    frame: float = 0.0
    """log10 of how much likelier the corpus finds the new particle with this noun and verb."""
    tagged: float = 0.0
    """ln of how much likelier the tagger finds this edit than none."""
    prior_odds: float = 0.0
    """The first, cheap estimate of the log odds that it is right."""
    score: float = 0.0
    """What the rule's threshold is compared with."""
    fix_probability: float = 1.0
    """The probability that this is the fix, if the place is an error."""
    right_probability: float = 1.0
    """That the place is an error and this its fix, going by its sentence alone."""
    alternatives: tuple["Candidate", ...] = ()
    """The next best fixes for the same place."""

    @property
    def span(self) -> Span:
        return self.start, self.end

    @property
    def edit(self) -> Edit:
        return Edit(self.start, self.end, self.replacement)

    def apply(self, text: str) -> str:
        return text[: self.start] + self.replacement + text[self.end :]

    def meets(self, other: "Candidate", gap: int = 0) -> bool:
        """Whether the two spans overlap, touch, or lie within `gap` characters."""
        return touch(self.span, other.span, gap)
