"""The scored candidates of some sentences: by the two 4-grams alone, or by the ranker."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar

from feedback.checker.candidates.candidate import Candidate
from feedback.checker.candidates.proposing import core_matcher
from feedback.checker.decision.forest import probability
from feedback.checker.decision.groups import find_groups, fix_probability, group_rows
from feedback.checker.decision.ranker import Ranker, load_ranker
from feedback.checker.evidence.features import Floats
from feedback.checker.evidence.fluency import add_backward, add_forward
from feedback.checker.evidence.gathering import Task, gather
from feedback.checker.models import Models

_ALTERNATIVE_SHARE = 0.25


Scored = list[Candidate]
Scorer = Callable[[Models, Sequence[Task]], list[Scored]]
_shared: ContextVar[dict[Hashable, Scored] | None] = ContextVar("shared", default=None)


def by_ratio(models: Models, tasks: Sequence[Task]) -> list[Scored]:
    """The published method: the mean of the two log ratios. It takes one round only."""
    scored = []
    for sentence, _, _ in tasks:
        candidates = core_matcher().match(sentence)
        add_forward(models.characters, sentence.text, candidates)
        add_backward(models.characters, sentence.text, candidates)
        for candidate in candidates:
            candidate.score = (candidate.forward + candidate.backward) / 2
        scored.append(candidates)
    return scored


def by_ranker(models: Models, tasks: Sequence[Task]) -> list[Scored]:
    """The best candidate of each place, scored with the probability that the place is an error."""
    ranker = load_ranker(models.folder)
    return [
        best_of_each_group(ranker, *gathering.rows(gathering.proposed(), ranker.priors))
        for gathering in gather(models, tasks, ranker.uses_tagger)
    ]


def best_of_each_group(
    ranker: Ranker, candidates: list[Candidate], rows: Floats
) -> list[Candidate]:
    if not candidates:
        return []
    own_rows = rows[:, ranker.columns]
    of_fixes = probability(ranker.fix.log_odds(own_rows))
    groups = find_groups([candidate.span for candidate in candidates], of_fixes)
    if not groups:
        return []
    log_odds = ranker.error.log_odds(group_rows(groups, own_rows, of_fixes))
    best_rows = rows[[group.best for group in groups]]
    scores = probability(ranker.calibration.apply(log_odds, best_rows)).tolist()
    for group, of_error, score in zip(groups, probability(log_odds).tolist(), scores, strict=True):
        best = candidates[group.best]
        best.score = score
        best.fix_probability = fix_probability(group, of_fixes, of_error)
        best.right_probability = best.fix_probability * score
        floor = _ALTERNATIVE_SHARE * of_fixes[group.best]
        best.alternatives = tuple(candidates[i] for i in group.others[:2] if of_fixes[i] >= floor)
    return [candidates[group.best] for group in groups]


@contextmanager
def sharing_scores() -> Iterator[None]:
    """Within it, `student` after `teacher` costs little. Nothing is kept afterwards."""
    token = _shared.set({})
    try:
        yield
    finally:
        _shared.reset(token)


def score_once(scorer: Scorer, models: Models, tasks: Sequence[Task]) -> list[Scored]:
    shared = _shared.get()
    if shared is None:
        return scorer(models, tasks)
    keys = [(scorer, task.sentence.text, task.surroundings, task.near) for task in tasks]
    new = {key: task for key, task in zip(keys, tasks, strict=True) if key not in shared}
    shared.update(zip(new, scorer(models, list(new.values())), strict=True))
    return [shared[key] for key in keys]
