"""Measuring the checker on labelled text."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace

from feedback.checker.candidate import Candidate
from feedback.checker.decision import decide
from feedback.checker.profiles import get_profile
from feedback.training.measures import Tally
from feedback.training.trials import Trial

Scorer = Callable[[Candidate], float]
SCORERS: dict[str, Scorer] = {
    "forward only": lambda candidate: candidate.forward,
    "both models": lambda candidate: candidate.score,
}


@dataclass(frozen=True)
class Report:
    by_rule: dict[str, Tally]
    """A rule's recall counts the errors that it could repair."""
    overall: Tally
    """Its recall counts every labelled error, whether or not a rule could repair it."""
    in_reach: Tally
    """The same flags, against the errors that some rule could repair, as in the thesis."""


def rescore(trials: Sequence[Trial], scorer: Scorer) -> list[Trial]:
    rescored = []
    for trial in trials:
        copies = {c: replace(c, score=scorer(c)) for c in trial.candidates}
        rescored.append(Trial(trial.example, [*copies.values()], {copies[c] for c in trial.right}))
    return rescored


def measure(trials: Sequence[Trial], thresholds: Mapping[str, float]) -> Report:
    by_rule: dict[str, Tally] = defaultdict(Tally)
    overall, reachable = Tally(), 0
    for trial in trials:
        text = trial.example.text
        chosen = decide(trial.candidates, thresholds, get_profile("core").reach)
        made_by = {candidate.apply(text): candidate.rule.id for candidate in chosen}
        repairs = {(candidate.apply(text), candidate.rule.id) for candidate in trial.right}
        for fixed, rule in repairs:
            # Where two rules make the same repair, it belongs to the one that was flagged.
            by_rule[rule].errors += made_by.get(fixed, rule) == rule
        for candidate in chosen:
            for tally in (by_rule[candidate.rule.id], overall):
                tally.hits += candidate in trial.right
                tally.false_flags += candidate not in trial.right
        overall.errors += trial.example.error_count
        reachable += min(len({fixed for fixed, _ in repairs}), trial.example.error_count)
    return Report(dict(by_rule), overall, replace(overall, errors=reachable))


def curve(trials: Sequence[Trial], rules: Sequence[str], steps: Sequence[float]) -> list[Tally]:
    """Precision and recall as one threshold, shared by all rules, moves."""
    return [measure(trials, dict.fromkeys(rules, step)).in_reach for step in steps]
