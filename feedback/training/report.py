"""What `kanacheck evaluate` prints."""

from collections.abc import Sequence
from pathlib import Path

from corpus.manifest import model_folder
from feedback.checker.thresholds import OFF, read_thresholds
from feedback.training.evaluation import SCORERS, curve, measure, rescore
from feedback.training.labelled import Example
from feedback.training.measures import Tally
from feedback.training.trials import run_trials

_STEPS = [step / 4 for step in range(1, 33)]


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
        from feedback.training.plot import draw

        rules = [rule for rule, threshold in thresholds.items() if threshold != OFF]
        curves = {name: curve(trials, rules, _STEPS) for name, trials in scored.items()}
        draw(curves, {name: report.in_reach for name, report in reports.items()}, plot)


def _print_row(name: str, tallies: Sequence[Tally], note: str = "") -> None:
    cells = (f"{t.errors:8.0f}{t.precision:7.1%}{t.recall:7.1%}{t.f():5.2f}" for t in tallies)
    print(f"{name:24}{''.join(cells)}{note}")
