"""The scored candidates of a sentence: by the two 4-grams alone, or by the ranker."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar

from feedback.checker.candidates.candidate import Candidate
from feedback.checker.decision.forest import Floats
from feedback.checker.decision.groups import Span, chance, find_places, place_rows, sureness
from feedback.checker.decision.ranker import Priors, Ranker, calibrated
from feedback.checker.evidence.fluency import add_backward, add_forward
from feedback.checker.evidence.rows import Evidence
from feedback.checker.evidence.shortlist import character_scores, propose, shortlist, weigh
from feedback.checker.models import Models
from feedback.checker.sentence import Sentence

_RIVAL_SHARE = 0.25


def by_ratio(models: Models, sentence: Sentence, near: Sequence[Span] = ()) -> list[Candidate]:
    """The published method: the mean of the two log ratios. It takes one round only."""
    candidates = models.core_matcher.match(sentence)
    add_forward(models.characters, sentence.text, candidates)
    add_backward(models.characters, sentence.text, candidates)
    for candidate in candidates:
        candidate.score = (candidate.forward + candidate.backward) / 2
    return candidates


def by_ranker(models: Models, sentence: Sentence, near: Sequence[Span] = ()) -> list[Candidate]:
    """The best candidate of each place, scored with the chance that the place is an error."""
    candidates, rows = evidence_for(models, models.ranker.priors, sentence, near)
    return _leaders(models.ranker, candidates, rows) if candidates else []


def evidence_for(
    models: Models, priors: Priors, sentence: Sentence, near: Sequence[Span] = ()
) -> tuple[list[Candidate], Floats]:
    """The shortlist, and a row for each of its candidates."""
    scores = character_scores(models, sentence.text)
    proposals = propose(models, sentence, scores, near)
    candidates = shortlist(weigh(models, sentence, proposals), sentence.text, priors)
    return candidates, Evidence(models, priors, sentence, scores).rows(candidates)


def _leaders(ranker: Ranker, candidates: list[Candidate], rows: Floats) -> list[Candidate]:
    chances = chance(ranker.fix.log_odds(rows))
    places = find_places([(c.start, c.end) for c in candidates], chances)
    if not places:
        return []
    leading = place_rows(places, rows, chances)
    log_odds = ranker.place.log_odds(leading)
    scores = chance(calibrated(log_odds, leading, ranker.calibration)).tolist()
    for place, error_chance, score in zip(places, chance(log_odds).tolist(), scores, strict=True):
        leader = candidates[place.leader]
        leader.score = score
        leader.sureness = sureness(place, chances, error_chance)
        floor = _RIVAL_SHARE * chances[place.leader]
        leader.rivals = tuple(candidates[i] for i in place.rivals[:2] if chances[i] >= floor)
    return [candidates[place.leader] for place in places]


_scored: ContextVar[dict[Hashable, list[Candidate]] | None] = ContextVar("scored", default=None)


@contextmanager
def sharing_scores() -> Iterator[None]:
    """Within it, `student` after `teacher` costs little. Nothing is kept afterwards."""
    token = _scored.set({})
    try:
        yield
    finally:
        _scored.reset(token)


def shared(key: Hashable, score: Callable[[], list[Candidate]]) -> list[Candidate]:
    scored = _scored.get()
    if scored is None:
        return score()
    if key not in scored:
        scored[key] = score()
    return scored[key]
