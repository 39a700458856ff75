"""What the checker reports."""

from dataclasses import dataclass

from corpus.text.spans import Span

SURE_FROM = 0.8
"""The least confidence of a finding that is called sure."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Finding:
    """One suspected error. Offsets count code points of the text as it was given, end exclusive.

    The findings of one text are in order, never empty and never overlap.
    """

    start: int
    end: int
    replacement: str | None
    """None where the place is sure and the fix is not; `alternatives` may then hold some."""
    rule: str
    category: str
    confidence: float
    """The estimated probability, from 0 to 1, that this is an error."""
    message: str
    """The reason, in English. It may give the answer away."""
    message_ja: str
    hint: str
    """A nudge, in English, that never gives the answer away."""
    hint_ja: str
    alternatives: tuple[str, ...] = ()
    score: float
    """What was compared with `threshold`: a log ratio in `core`, otherwise a probability."""
    threshold: float
    forward: float
    """log10 of how much likelier the forward 4-gram finds the fixed sentence."""
    backward: float

    @property
    def span(self) -> Span:
        return self.start, self.end
