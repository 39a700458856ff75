"""The precision-recall plot."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from matplotlib.figure import Figure

from feedback.training.tuning.measures import Tally


def draw(curves: Mapping[str, Sequence[Tally]], tuned: Mapping[str, Tally], path: Path) -> None:
    figure = Figure(figsize=(6.4, 4.6), layout="constrained")
    axes = figure.subplots()
    for name, tallies in curves.items():
        flagged = [tally for tally in tallies if tally.hits]
        (line,) = axes.plot(
            [tally.recall for tally in flagged],
            [tally.precision for tally in flagged],
            label=f"{name}, one threshold for all rules",
        )
        point = tuned[name]
        label = f"{name}, each rule's own threshold"
        axes.plot(point.recall, point.precision, "o", color=line.get_color(), label=label)
    axes.set(xlabel="Recall, of errors that a rule could repair", ylabel="Precision")
    axes.set(xlim=(0, 1), ylim=(0, 1.02))
    axes.grid(alpha=0.3)
    axes.legend(loc="lower left")
    figure.savefig(path, dpi=120)
