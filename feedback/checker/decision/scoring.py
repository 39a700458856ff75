"""The scored candidates of a sentence: by the two 4-grams alone, or by the ranker."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar

from corpus.text.spans import Span
from feedback.checker.candidates.candidate import Candidate
from feedback.checker.candidates.proposing import core_matcher, propose
from feedback.checker.decision.forest import probability
from feedback.checker.decision.groups import find_groups, fix_probability, group_rows
from feedback.checker.decision.ranker import Ranker, calibrated, load_ranker
from feedback.checker.evidence.features import Floats
from feedback.checker.evidence.fluency import add_backward, add_forward
from feedback.checker.evidence.rows import Evidence
from feedback.checker.evidence.shortlist import Priors, shortlist, weigh
from feedback.checker.models import Models
from feedback.checker.sentence import Sentence

_ALTERNATIVE_SHARE = 0.25
_scored: ContextVar[dict[Hashable, list[Candidate]] | None] = ContextVar("scored", default=None)


def by_ratio(models: Models, sentence: Sentence, near: Sequence[Span] = ()) -> list[Candidate]:
    """The published method: the mean of the two log ratios. It takes one round only."""
    candidates = core_matcher().match(sentence)
    add_forward(models.characters, sentence.text, candidates)
    add_backward(models.characters, sentence.text, candidates)
    for candidate in candidates:
        candidate.score = (candidate.forward + candidate.backward) / 2
    return candidates


def by_ranker(models: Models, sentence: Sentence, near: Sequence[Span] = ()) -> list[Candidate]:
    """The best candidate of each place, scored with the probability that the place is an error."""
    ranker = load_ranker(models.folder)
    candidates, rows = evidence_for(models, ranker.priors, sentence, near)
    return _best_of_each_group(ranker, candidates, rows) if candidates else []


def evidence_for(
    models: Models, priors: Priors, sentence: Sentence, near: Sequence[Span] = ()
) -> tuple[list[Candidate], Floats]:
    """The shortlist, and a row for each of its candidates."""
    scores = models.characters.scores(sentence.text)
    proposals = propose(models, sentence, scores, near)
    candidates = shortlist(weigh(models, sentence, proposals), sentence.text, priors)
    return candidates, Evidence(models, priors, sentence, scores).rows(candidates)


def _best_of_each_group(
    ranker: Ranker, candidates: list[Candidate], rows: Floats
) -> list[Candidate]:
    of_fixes = probability(ranker.fix.log_odds(rows))
    groups = find_groups([candidate.span for candidate in candidates], of_fixes)
    if not groups:
        return []
    best_rows = group_rows(groups, rows, of_fixes)
    log_odds = ranker.error.log_odds(best_rows)
    scores = probability(calibrated(log_odds, best_rows, ranker.calibration)).tolist()
    for group, of_error, score in zip(groups, probability(log_odds).tolist(), scores, strict=True):
        best = candidates[group.best]
        best.score = score
        best.fix_probability = fix_probability(group, of_fixes, of_error)
        floor = _ALTERNATIVE_SHARE * of_fixes[group.best]
        best.alternatives = tuple(candidates[i] for i in group.others[:2] if of_fixes[i] >= floor)
    return [candidates[group.best] for group in groups]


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
