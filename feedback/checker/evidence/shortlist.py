"""From every rule's proposals to the few that are worth analysing the sentence again for."""

import math
from collections.abc import Callable, Container
from dataclasses import dataclass, field
from functools import cache, cached_property
from operator import attrgetter

from corpus.models.frames import NO_PARTICLE, Frame
from corpus.text.spans import smallest_edit
from feedback.checker.candidates.candidate import Candidate
from feedback.checker.candidates.tagged import Tagged
from feedback.checker.evidence.fluency import add_forward
from feedback.checker.evidence.right_words import makes_another_word, shortens_a_noun
from feedback.checker.models import Models
from feedback.checker.rules.rulebook import Rule
from feedback.checker.sentence import Sentence

UNKNOWN_RULE_ODDS = -3.5
USUAL_SLOPE = 1.2
USUAL_TAGGED = -5.0
_HOPELESS, _HIGHEST = -10.5, 2.0
_OF_ONE_WORD = ("voicing", "te-form", "past-form", "verb-form", "adjective")
_CHARACTERS_PER_CANDIDATE = 3
_LEAST_CANDIDATES = 4
_RULE = attrgetter("rule")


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
    tagger_slopes: dict[str, float] = field(default_factory=dict)
    """Empty in a ranker that was trained without the tagger, as those of 0.1.0 were."""
    support_slopes: dict[str, float] = field(default_factory=dict)
    likely: float = -4.0
    """The log odds from which a candidate is shortlisted."""
    possible: float = -5.0
    """The same for one that competes with a likely one."""

    @cached_property
    def _codes(self) -> dict[str, int]:
        return {rule: code for code, rule in enumerate(self.rule_odds)}

    def rule_code(self, rule: str) -> int:
        """Rules that were written after the fitting share the last code."""
        return self._codes.get(rule, len(self._codes))

    @cached_property
    def _terms(self) -> Callable[[str], tuple[float, float, float, float]]:
        return cache(
            lambda rule: (
                self.rule_odds.get(rule, UNKNOWN_RULE_ODDS),
                self.slopes.get(rule, USUAL_SLOPE),
                self.tagger_slopes.get(rule, 0),
                self.support_slopes.get(rule, 0),
            )
        )

    def odds_of(self, candidate: Candidate) -> float:
        """By the rule that speaks best for it."""
        best = -math.inf
        for proposal in candidate.proposals:
            odds, of_forward, of_tagger, of_support = self._terms(proposal.rule.id)
            own = (
                odds
                + of_forward * candidate.forward
                + of_tagger * (candidate.tagged - USUAL_TAGGED)
                + of_support * proposal.support
            )
            best = own if own > best else best
        return best + self.frame_slope * candidate.frame


def weigh(
    models: Models,
    sentence: Sentence,
    proposals: list[Candidate],
    tagged: Tagged | None,
    startling: Container[int],
) -> list[Candidate]:
    """One candidate for each resulting sentence, with the evidence that costs least."""
    text = sentence.text
    by_result: dict[str, Candidate] = {}
    for proposal in proposals:
        result = text[: proposal.start] + proposal.replacement + text[proposal.end :]
        first = by_result.setdefault(result, proposal)
        first.proposals += (proposal,)
    by_result.pop("", None)
    by_result.pop(text, None)
    candidates = list(by_result.values())
    if tagged:
        candidates = [c for c in candidates if _add_tagged(c, tagged) or c.start in startling]
    frames = sentence.frames
    for candidate in candidates:
        for proposal in candidate.proposals:
            if proposal.start in frames and proposal.rule.category == "particle":
                candidate.frame = _frame_gain(models, sentence, proposal) or candidate.frame
    add_forward(models.characters, text, candidates)
    return candidates


def _add_tagged(candidate: Candidate, tagged: Tagged) -> bool:
    """Whether it is still worth weighing."""
    slot, of_edit, _ = tagged.odds_of(candidate)
    odds = tagged.error_odds[slot] + of_edit
    if odds > _HOPELESS:
        candidate.tagged = odds if odds < _HIGHEST else _HIGHEST
        return True
    candidate.tagged = _HOPELESS
    return any(map(_knows_better, map(_RULE, candidate.proposals)))


@cache
def _knows_better(rule: Rule) -> bool:
    """The tagger has met only some words, and only some of their misspellings and wrong forms."""
    is_of_one_word = rule.category in _OF_ONE_WORD and rule.family != "context"
    return is_of_one_word or rule.is_narrow or rule.is_from_a_table


def _frame_gain(models: Models, sentence: Sentence, candidate: Candidate) -> float:
    frame = sentence.frames[candidate.start]
    written = sentence.text[candidate.start : candidate.end] or NO_PARTICLE
    if frame.particle != written or "の" in (written, candidate.replacement):
        return 0.0
    before = models.frames.fit(frame)
    after = models.frames.fit(Frame(frame.head, candidate.replacement or NO_PARTICLE, frame.noun))
    return after.particle + after.noun - before.particle - before.noun


def shortlist(
    models: Models, sentence: Sentence, candidates: list[Candidate], priors: Priors
) -> list[Candidate]:
    """The likely candidates, and their competitors for the same places."""
    text = sentence.text
    for candidate in candidates:
        candidate.prior_odds = priors.odds_of(candidate)
    possible = [_narrowed(c, text) for c in candidates if c.prior_odds > priors.possible]
    right_words = list(models.kana_forms.find(sentence)) if possible else []
    kept = [c for c in possible if not makes_another_word(c, right_words)]
    nouns = list(models.kana_forms.nouns(sentence)) if kept else []
    kept = [c for c in kept if not shortens_a_noun(c, nouns)]
    kept.sort(key=lambda candidate: -candidate.prior_odds)
    kept = kept[: _LEAST_CANDIDATES + len(text) // _CHARACTERS_PER_CANDIDATE]
    likely = [candidate for candidate in kept if candidate.prior_odds > priors.likely]
    return [c for c in kept if any(c.meets(other, 1) for other in likely)]


def _narrowed(candidate: Candidate, text: str) -> Candidate:
    """A copy that covers only what changes. Its proposals keep their own spans."""
    start, end = candidate.start, candidate.end
    edit = smallest_edit(text[start:end], candidate.replacement)
    return Candidate(
        *(candidate.rule, start + edit.start, start + edit.end, edit.replacement),
        proposals=candidate.proposals,
        forward=candidate.forward,
        frame=candidate.frame,
        tagged=candidate.tagged,
        prior_odds=candidate.prior_odds,
    )
