"""What earlier checks learnt of single sentences, so that an unchanged one costs little."""

from collections import OrderedDict
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field

from feedback.checker.candidates.candidate import Candidate
from feedback.checker.evidence.essay import Surroundings
from feedback.checker.evidence.features import Floats
from feedback.checker.evidence.rows import Shortlisted
from feedback.checker.models import Models
from feedback.checker.sentence import Sentence

MOST_CHARACTERS = 40_000
_MOST_VIEWS = 8


@dataclass(slots=True)
class Known:
    sentence: Sentence
    error_odds: Floats | None = None
    """The tagger's, for each word."""
    shortlists: dict[Hashable, Shortlisted] = field(default_factory=dict)
    """By `Task.view`."""
    scored: dict[Hashable, tuple[Surroundings, list[Candidate]]] = field(default_factory=dict)
    """The same, as the ranker last judged them. A second profile needs no more."""


class Memory:
    """For one thread and one model folder. It forgets what was used longest ago."""

    def __init__(self) -> None:
        self._known: OrderedDict[str, Known] = OrderedDict()
        self._characters = 0

    def of(self, text: str) -> Known:
        if known := self._known.get(text):
            self._known.move_to_end(text)
            if len(known.shortlists) > _MOST_VIEWS:
                known.shortlists, known.scored = {}, {}
            return known
        known = self._known[text] = Known(Sentence(text))
        self._characters += len(text)
        while self._characters > MOST_CHARACTERS:
            self._characters -= len(self._known.popitem(last=False)[0])
        return known

    def error_odds(self, models: Models, sentences: Sequence[Sentence]) -> list[Floats]:
        odds = [self.of(sentence.text).error_odds for sentence in sentences]
        new = [one.words for one, known in zip(sentences, odds, strict=True) if known is None]
        tags = models.tagger.tag(new)
        return [next(tags).error if known is None else known for known in odds]
