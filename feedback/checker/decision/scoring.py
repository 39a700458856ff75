"""The scored candidates of some sentences: by the two 4-grams alone, or by the ranker."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from feedback.checker.candidates.candidate import Candidate
from feedback.checker.candidates.proposing import core_matcher
from feedback.checker.decision.forest import probability
from feedback.checker.decision.groups import (
    Group,
    find_groups,
    fix_probability,
    group_extras,
)
from feedback.checker.decision.ranker import Ranker, load_ranker
from feedback.checker.evidence.features import Floats
from feedback.checker.evidence.fluency import add_backward, add_forward
from feedback.checker.evidence.gathering import Task, shortlists
from feedback.checker.evidence.memory import Memory
from feedback.checker.models import Models

_ALTERNATIVE_SHARE = 0.25


Scored = list[Candidate]
Scorer = Callable[[Models, Sequence[Task], Memory], list[Scored]]


def by_ratio(models: Models, tasks: Sequence[Task], _memory: Memory | None = None) -> list[Scored]:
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


def by_ranker(models: Models, tasks: Sequence[Task], memory: Memory) -> list[Scored]:
    """The best candidate of each place, scored with the probability that the place is an error."""
    known = [memory.of(task.sentence.text).scored for task in tasks]
    last = [own.get(task.view) for task, own in zip(tasks, known, strict=True)]
    scored = {at: one[1] for at, one in enumerate(last) if one and one[0] == tasks[at].surroundings}
    new = [at for at in range(len(tasks)) if at not in scored]
    for at, own in zip(new, _ranked(models, [tasks[at] for at in new], memory), strict=True):
        scored[at], known[at][tasks[at].view] = own, (tasks[at].surroundings, own)
    return [scored[at] for at in range(len(tasks))]


def _ranked(models: Models, tasks: Sequence[Task], memory: Memory) -> list[Scored]:
    if not tasks:
        return []
    ranker = load_ranker(models.folder)
    found = shortlists(models, tasks, ranker.priors, memory)
    rows = [one.rows(task.surroundings) for one, task in zip(found, tasks, strict=True)]
    return best_of_each_group(ranker, [one.candidates for one in found], np.concatenate(rows))


def best_of_each_group(
    ranker: Ranker, sentences: Sequence[list[Candidate]], rows: Floats
) -> list[Scored]:
    """`rows` are those of all the sentences' candidates. The scored ones are copies."""
    scored: list[Scored] = [[] for _ in sentences]
    own_rows = rows[:, ranker.columns]
    of_fixes = probability(ranker.fix.log_odds(own_rows))
    places = list(_places(sentences, of_fixes))
    if not places:
        return scored
    bests = [place.row for place in places]
    extras = np.array([place.extras for place in places], np.float32)
    log_odds = ranker.error.log_odds(np.hstack([own_rows[bests], extras]))
    scores = probability(ranker.calibration.apply(log_odds, rows[bests])).tolist()
    for place, of_error, score in zip(places, probability(log_odds).tolist(), scores, strict=True):
        scored[place.sentence].append(_best(sentences[place.sentence], place, of_error, score))
    return scored


class _Place(NamedTuple):
    sentence: int
    row: int
    group: Group
    extras: tuple[float, ...]
    of_fixes: Floats
    """For each candidate of its sentence."""


def _places(sentences: Sequence[list[Candidate]], of_fixes: Floats) -> Iterator[_Place]:
    first = 0
    for index, candidates in enumerate(sentences):
        if candidates:
            own = of_fixes[first : first + len(candidates)]
            groups = find_groups([candidate.span for candidate in candidates], own)
            for group, extras in zip(groups, group_extras(groups, own), strict=True):
                yield _Place(index, first + group.best, group, extras, own)
            first += len(candidates)


def _best(candidates: list[Candidate], place: _Place, of_error: float, score: float) -> Candidate:
    group, of_fixes = place.group, place.of_fixes
    of_fix = fix_probability(group, of_fixes, of_error)
    floor = _ALTERNATIVE_SHARE * of_fixes[group.best]
    return replace(
        candidates[group.best],
        score=score,
        fix_probability=of_fix,
        right_probability=of_fix * score,
        alternatives=tuple(candidates[i] for i in group.others[:2] if of_fixes[i] >= floor),
    )
