"""From every rule's proposals to the few that are worth analysing the sentence again for."""

import math
from collections.abc import Sequence

from corpus.models.frames import NO_PARTICLE
from corpus.models.ngrams import as_characters
from corpus.text.spans import smallest_edit
from feedback.checker.candidates.candidate import Candidate
from feedback.checker.decision.groups import Span
from feedback.checker.decision.ranker import Priors
from feedback.checker.evidence.fluency import add_forward
from feedback.checker.evidence.parses import Scores
from feedback.checker.models import Models
from feedback.checker.sentence import Sentence

UNKNOWN_RULE_ODDS = -3.5
USUAL_SLOPE = 1.2
_SURPRISING = -2.2
_PROMISING, _OF_A_RIVAL = -4.0, -5.0
_CHARACTERS_PER_CANDIDATE = 3
_LEAST_CANDIDATES = 4


def character_scores(models: Models, text: str) -> Scores:
    """For each character, and last for the sentence's end."""
    return list(models.characters.forward.full_scores(" ".join(as_characters(text))))


def propose(
    models: Models, sentence: Sentence, scores: Scores, near: Sequence[Span] = ()
) -> list[Candidate]:
    """With `near`, only the candidates that start in those spans."""
    text = sentence.text + "あ"
    odd_places: dict[int, int] = {}
    for place, (score, _, _) in enumerate(scores):
        if score < _SURPRISING and text[place] <= "ヿ":  # a kanji is always a surprise
            for back in range(3):
                odd_places.setdefault(place - back, back)
    starts: Sequence[int] = range(len(text))
    if near:
        starts = [at for at in starts if any(low <= at <= high for low, high in near)]
    proposals = models.matcher.match(sentence, models.vocabulary, odd_places, starts)
    for matcher in models.word_matchers:
        proposals += [proposal for proposal in matcher.match(sentence) if proposal.start in starts]
    return proposals


def weigh(models: Models, sentence: Sentence, proposals: list[Candidate]) -> list[Candidate]:
    """One candidate for each resulting sentence, with the evidence that costs least."""
    text = sentence.text
    by_result: dict[str, Candidate] = {}
    for proposal in proposals:
        result = text[: proposal.start] + proposal.replacement + text[proposal.end :]
        first = by_result.setdefault(result, proposal)
        first.twins += (proposal,)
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
    """The promising candidates, and their rivals for the same places."""
    odds, slopes = priors.rule_odds.get, priors.slopes.get
    for candidate in candidates:
        best = -math.inf
        for twin in candidate.twins:
            rule = twin.rule.id
            own = odds(rule, UNKNOWN_RULE_ODDS) + slopes(rule, USUAL_SLOPE) * candidate.forward
            best = own if own > best else best
        candidate.promise = best + priors.frame_slope * candidate.frame
    rivals = sorted((c for c in candidates if c.promise > _OF_A_RIVAL), key=lambda c: -c.promise)
    rivals = rivals[: _LEAST_CANDIDATES + len(text) // _CHARACTERS_PER_CANDIDATE]
    promising = [rival for rival in rivals if rival.promise > _PROMISING]
    return [_narrowed(c, text) for c in rivals if any(c.meets(other, 1) for other in promising)]


def _narrowed(candidate: Candidate, text: str) -> Candidate:
    """A copy that covers only what changes. Its twins keep their own spans."""
    start, end = candidate.start, candidate.end
    edit = smallest_edit(text[start:end], candidate.replacement)
    return Candidate(
        *(candidate.rule, start + edit.start, start + edit.end, edit.replacement),
        twins=candidate.twins,
        forward=candidate.forward,
        frame=candidate.frame,
        promise=candidate.promise,
    )
