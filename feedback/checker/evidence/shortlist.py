"""From every rule's proposals to the few that are worth analysing the sentence again for."""

import math
from dataclasses import dataclass
from functools import cached_property

from corpus.models.frames import NO_PARTICLE
from corpus.text.spans import smallest_edit
from feedback.checker.candidates.candidate import Candidate
from feedback.checker.evidence.fluency import add_forward
from feedback.checker.models import Models
from feedback.checker.sentence import Sentence

UNKNOWN_RULE_ODDS = -3.5
USUAL_SLOPE = 1.2
_LIKELY, _POSSIBLE = -4.0, -5.0
_CHARACTERS_PER_CANDIDATE = 3
_LEAST_CANDIDATES = 4


@dataclass(frozen=True)
class Priors:
    """What is known of a candidate before the sentence is analysed again."""

    slopes: dict[str, float]
    """By rule: what one point of the forward 4-gram's log ratio adds to the log odds."""
    frame_slope: float
    rule_odds: dict[str, float]
    """The log odds that a rule's candidate is right, where the models are indifferent."""
    seen: dict[str, float]
    """How often learners made each edit, written as "wrong>right"."""

    @cached_property
    def _codes(self) -> dict[str, int]:
        return {rule: code for code, rule in enumerate(self.rule_odds)}

    def rule_code(self, rule: str) -> int:
        """Rules that were written after the fitting share the last code."""
        return self._codes.get(rule, len(self._codes))


def weigh(models: Models, sentence: Sentence, proposals: list[Candidate]) -> list[Candidate]:
    """One candidate for each resulting sentence, with the evidence that costs least."""
    text = sentence.text
    by_result: dict[str, Candidate] = {}
    for proposal in proposals:
        result = text[: proposal.start] + proposal.replacement + text[proposal.end :]
        first = by_result.setdefault(result, proposal)
        first.proposals += (proposal,)
        if proposal.rule.category == "particle":
            first.frame = _frame_gain(models, sentence, proposal) or first.frame
    candidates = [candidate for result, candidate in by_result.items() if result]
    add_forward(models.characters, text, candidates)
    return candidates


def _frame_gain(models: Models, sentence: Sentence, candidate: Candidate) -> float:
    frame = sentence.frames.get(candidate.start)
    written = sentence.text[candidate.start : candidate.end] or NO_PARTICLE
    if frame is None or frame.particle != written or "の" in (written, candidate.replacement):
        return 0.0
    before = models.frames.fit(frame)
    after = models.frames.fit(frame._replace(particle=candidate.replacement or NO_PARTICLE))
    return after.particle + after.noun - before.particle - before.noun


def shortlist(candidates: list[Candidate], text: str, priors: Priors) -> list[Candidate]:
    """The likely candidates, and their competitors for the same places."""
    odds, slopes = priors.rule_odds.get, priors.slopes.get
    for candidate in candidates:
        best = -math.inf
        for proposal in candidate.proposals:
            rule = proposal.rule.id
            own = odds(rule, UNKNOWN_RULE_ODDS) + slopes(rule, USUAL_SLOPE) * candidate.forward
            best = own if own > best else best
        candidate.prior_odds = best + priors.frame_slope * candidate.frame
    kept = sorted((c for c in candidates if c.prior_odds > _POSSIBLE), key=lambda c: -c.prior_odds)
    kept = kept[: _LEAST_CANDIDATES + len(text) // _CHARACTERS_PER_CANDIDATE]
    likely = [candidate for candidate in kept if candidate.prior_odds > _LIKELY]
    return [_narrowed(c, text) for c in kept if any(c.meets(other, 1) for other in likely)]


def _narrowed(candidate: Candidate, text: str) -> Candidate:
    """A copy that covers only what changes. Its proposals keep their own spans."""
    start, end = candidate.start, candidate.end
    edit = smallest_edit(text[start:end], candidate.replacement)
    return Candidate(
        *(candidate.rule, start + edit.start, start + edit.end, edit.replacement),
        proposals=candidate.proposals,
        forward=candidate.forward,
        frame=candidate.frame,
        prior_odds=candidate.prior_odds,
    )
