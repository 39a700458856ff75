"""How a school's second reader does on some essays, beside the checker alone."""

import time
from collections import Counter, defaultdict
from collections.abc import Sequence

from tqdm import tqdm

from feedback.analysis.reader.merging import merged
from feedback.analysis.reader.reading import SecondReader
from feedback.checker import check
from feedback.training.evaluation.essays import score
from feedback.training.labelled.essays import MODEL_WRITTEN, Essay, read_essays

_EVERY = 10


def built_in_essays() -> list[Essay]:
    """Three each of N3, N4 and N5, which the checker was not fitted to."""
    return read_essays(MODEL_WRITTEN / "measuring")[::_EVERY]


def print_reader_report(reader: SecondReader, essays: Sequence[Essay]) -> None:
    """Raises the reader's error if it stops answering, since the figures would then mislead."""
    totals: dict[str, Counter[str]] = defaultdict(Counter)
    seconds: dict[str, float] = defaultdict(float)
    check("はい。", "teacher")
    for essay in tqdm(essays, "Reading", unit=" essays", disable=None):
        began = time.monotonic()
        checked = check(essay.text, "teacher")
        between = time.monotonic()
        edits = reader.edits(essay.text)
        ended = time.monotonic()
        if reader.error:
            raise reader.error
        for name, findings, took in (
            ("Checker alone", checked, between - began),
            ("Reader alone", merged(essay.text, [], edits), ended - between),
            ("Both", merged(essay.text, checked, edits), ended - began),
        ):
            passed, counts = score(essay, findings)
            totals[name].update(counts + Counter(step for steps in passed for step in steps))
            seconds[name] += took
    errors, characters = sum(len(e.errors) for e in essays), sum(len(e.text) for e in essays)
    print(f"{len(essays)} model-written essays, {characters:,} characters, {errors} errors\n")
    print(f"{'':14}{'found':>8}{'fixed':>8}{'false flags':>13}{'seconds':>9}")
    for name, counts in totals.items():
        found, fixed = counts["found"] / errors, counts["fixed"] / errors
        print(f"{name:14}{found:8.0%}{fixed:8.0%}{counts['false']:13}{seconds[name]:9.1f}")
