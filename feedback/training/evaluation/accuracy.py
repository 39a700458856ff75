"""How a whole profile does on labelled text: by file, and by category of error."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from tqdm import tqdm

from corpus.text.spans import touch
from feedback.analysis.reader.reading import SecondReader
from feedback.checker import Finding, check
from feedback.checker.models import load_models
from feedback.training.labelled.examples import Example
from feedback.training.labelled.proposals import weighed

OUT_OF_REACH = "(no rule)"
_COLUMNS = {
    "found": ("found", "faulty"),
    "fixed": ("fixed", "faulty"),
    "fix-right": ("fixed", "offered"),
    "on-target": ("on_target", "findings"),
    "alarms": ("alarms", "correct"),
}


def count(example: Example, findings: Sequence[Finding]) -> Counter[str]:
    """What one sentence adds to each measure."""
    if not example.corrections:
        return Counter(sentences=1, correct=1, alarms=int(bool(findings)))
    hits = sum(any(touch(f.span, place) for place in example.places) for f in findings)
    fixed = example.text
    for finding in reversed(findings):
        if finding.replacement is not None:
            fixed = fixed[: finding.start] + finding.replacement + fixed[finding.end :]
    return Counter(
        sentences=1,
        faulty=1,
        findings=len(findings),
        on_target=hits,
        found=int(hits > 0),
        offered=int(fixed != example.text),
        fixed=int(example.is_repaired_by(fixed)),
    )


def category_of(example: Example) -> str:
    """That of the rule which could repair it. A rule about the word beats one about its kana."""
    candidates = [one for _, one, right in weighed(load_models(), [example], False) if right]
    proposals = [proposal for candidate in candidates for proposal in candidate.proposals]
    if not proposals:
        return OUT_OF_REACH
    return max(
        proposals, key=lambda proposal: len(proposal.head.lexeme.stem) if proposal.head else 0.5
    ).rule.category


def print_accuracy(
    examples: Sequence[Example], profile: str, reader: SecondReader | None = None
) -> None:
    by_file: dict[str, Counter[str]] = defaultdict(Counter)
    by_category: dict[str, Counter[str]] = defaultdict(Counter)
    for example in tqdm(examples, "Checking", unit=" sentences", disable=None):
        findings = check(example.text, profile)
        counts = count(example, reader.add_to(example.text, findings) if reader else findings)
        by_file[example.source].update(counts)
        if example.corrections:
            by_category[category_of(example)].update(counts)
    _print_table("file", by_file)
    print()
    _print_table("category", dict(sorted(by_category.items(), key=lambda row: -row[1]["faulty"])))


def _print_table(title: str, rows: dict[str, Counter[str]]) -> None:
    print(f"{title:24}{'sentences':>10}" + "".join(f"{name:>11}" for name in _COLUMNS))
    for name, counts in rows.items():
        cells = (
            f"{counts[part] / counts[whole]:11.1%}" if counts[whole] else f"{'-':>11}"
            for part, whole in _COLUMNS.values()
        )
        print(f"{name:24}{counts['sentences']:10}{''.join(cells)}")
