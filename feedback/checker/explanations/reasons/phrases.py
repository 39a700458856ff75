"""A noun, its particle and its predicate, in the corrected sentence."""

from dataclasses import dataclass

from feedback.checker.explanations.reasons.change import Change
from feedback.checker.explanations.reasons.nouns import Noun
from feedback.checker.explanations.reasons.predicates import Predicate, transitivity
from feedback.checker.explanations.reasons.reason import Reason


@dataclass(frozen=True, slots=True)
class Phrase:
    change: Change
    noun: Noun
    particle: str
    predicate: Predicate

    def has(self, *verbs: str) -> bool:
        """Whether the predicate is one of these, by its spelling or its lemma."""
        return self.predicate.base in verbs or self.predicate.lemma in verbs

    @property
    def transitivity(self) -> str:
        return transitivity(self.predicate, self.change.models.dictionary)

    @property
    def between(self) -> list[str]:
        words = self.change.fixed.words[self.change.next_index : self.predicate.first]
        return [word.surface for word in words]

    def say(self, reason: Reason) -> Reason:
        return reason.about(noun=self.noun.name, verb=self.predicate.name, particle=self.particle)
