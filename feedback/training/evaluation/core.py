"""The `core` profile's precision and recall, rule by rule."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from corpus.models.manifest import model_folder
from feedback.checker.candidates.candidate import Candidate
from feedback.checker.decision.choosing import decide
from feedback.checker.decision.thresholds import OFF, read_thresholds
from feedback.checker.profiles import get_profile
from feedback.training.labelled.examples import Example
from feedback.training.tuning.measures import Tally
from feedback.training.tuning.trials import Trial, run_trials

_STEPS = [step / 4 for step in range(1, 33)]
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
        chosen = decide(trial.candidates, thresholds, get_profile("core").rounds.reach)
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


def print_report(examples: Sequence[Example], plot: Path | None) -> None:
    thresholds = read_thresholds("core", model_folder())
    trials = run_trials(examples)
    scored = {name: rescore(trials, scorer) for name, scorer in SCORERS.items()}
    reports = {name: measure(trials, thresholds) for name, trials in scored.items()}
    print(f"{'':24}" + "".join(f"{name:>27}" for name in reports))
    print(f"{'rule':24}" + "  errors  prec. recall    F" * len(reports))
    for rule in sorted({rule for report in reports.values() for rule in report.by_rule}):
        tallies = [report.by_rule.get(rule, Tally()) for report in reports.values()]
        _print_row(rule, tallies, "  off" if thresholds.get(rule, OFF) == OFF else "")
    _print_row("overall, within reach", [report.in_reach for report in reports.values()])
    _print_row("overall, every error", [report.overall for report in reports.values()])
    if plot:
        from feedback.training.evaluation.plot import draw

        rules = [rule for rule, threshold in thresholds.items() if threshold != OFF]
        curves = {name: curve(trials, rules, _STEPS) for name, trials in scored.items()}
        draw(curves, {name: report.in_reach for name, report in reports.items()}, plot)


def _print_row(name: str, tallies: Sequence[Tally], note: str = "") -> None:
    cells = (f"{t.errors:8.0f}{t.precision:7.1%}{t.recall:7.1%}{t.f():5.2f}" for t in tallies)
    print(f"{name:24}{''.join(cells)}{note}")
