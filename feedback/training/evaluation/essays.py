"""How a profile does on whole essays, and at which step each kind of error is lost."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from tqdm import tqdm

from corpus.text.folding import fold
from corpus.text.spans import Edit, Span, touch
from feedback.analysis.reader.reading import SecondReader
from feedback.checker import Finding, check
from feedback.checker.candidates.candidate import Candidate
from feedback.checker.decision.ranker import load_ranker
from feedback.checker.decision.scoring import best_of_each_group
from feedback.checker.explanations.underlines import MAX_SPAN
from feedback.checker.models import load_models
from feedback.training.labelled.essays import Error, Essay
from feedback.training.labelled.examples import Example, bare
from feedback.training.labelled.proposals import gatherings

STEPS = ("proposed", "shortlisted", "first", "found", "fixed")


def measure(
    essay: Essay, profile: str, reader: SecondReader | None = None
) -> tuple[list[set[str]], Counter[str]]:
    """For each error the `STEPS` that it passed, and counts of the findings."""
    findings = check(essay.text, profile)
    passed, counts = score(essay, reader.add_to(essay.text, findings) if reader else findings)
    if profile != "core":
        passed = [steps | earlier for steps, earlier in zip(passed, _ranked(essay), strict=True)]
    return passed, counts


def score(essay: Essay, findings: Sequence[Finding]) -> tuple[list[set[str]], Counter[str]]:
    """Whether each error was found and fixed, and counts of the findings."""
    passed: list[set[str]] = [set() for _ in essay.errors]
    counts = Counter(characters=len(essay.text), findings=len(findings))
    for finding in findings:
        at = [index for index, error in enumerate(essay.errors) if _touches(finding, error.span)]
        right = [index for index in at if _fixes(essay.text, finding, essay.errors[index])]
        for index in at:
            passed[index] |= {"found", "fixed"} if index in right else {"found"}
        counts["width"] += finding.end - finding.start
        counts["offered"] += bool(at) and finding.replacement is not None
        counts["right"] += bool(right)
        counts["false"] += not at and not any(_touches(finding, span) for span in essay.optional)
    return passed, counts


def _touches(finding: Finding, span: Span) -> bool:
    return finding.end - finding.start <= MAX_SPAN and touch(finding.span, span)


def _fixes(text: str, finding: Finding, error: Error) -> bool:
    if finding.replacement is None:
        return False
    fixed = Edit(*finding.span, finding.replacement).apply(text)
    return _plain(fixed) in (_plain(Edit(*error.span, fix).apply(text)) for fix in error.fixes)


def _plain(text: str) -> str:
    return bare(fold(text).text.replace("\n", ""))


def _ranked(essay: Essay) -> list[set[str]]:
    """In the first round: a later one, or the check of typing, may still fix what is lost here."""
    example = Example.of_essay(essay)
    results: dict[str, set[str]] = defaultdict(set)
    for step, offset, candidates in _steps(example):
        for one in candidates:
            edit = Edit(offset + one.start, offset + one.end, one.replacement)
            results[bare(edit.apply(example.text))].add(step)
    goals = (
        [bare(Edit(*e.span, fix).apply(example.text)) for fix in e.fixes] for e in example.errors
    )
    return [{step for goal in own for step in results.get(goal, ())} for own in goals]


def _steps(example: Example) -> Iterator[tuple[str, int, list[Candidate]]]:
    models = load_models()
    ranker = load_ranker(models.folder)
    for _, offset, gathering in gatherings(models, [example], ranker.uses_tagger):
        proposed = gathering.proposed()
        shortlisted, rows = gathering.rows(proposed, ranker.priors)
        yield "proposed", offset, proposed
        yield "shortlisted", offset, shortlisted
        yield "first", offset, best_of_each_group(ranker, [shortlisted], rows)[0]


def print_essays(
    name: str, essays: Sequence[Essay], profile: str, reader: SecondReader | None = None
) -> None:
    by_kind: dict[str, list[set[str]]] = defaultdict(list)
    counts: Counter[str] = Counter()
    for essay in tqdm(essays, "Checking", unit=" essays", disable=None):
        passed, own = measure(essay, profile, reader)
        counts.update(own)
        for error, steps in zip(essay.errors, passed, strict=True):
            by_kind[error.kind].append(steps)
    shown = STEPS[-2:] if profile == "core" else STEPS  # it has no shortlist and no ranker
    print(f"{name:20}{'errors':>8}" + "".join(f"{step:>13}" for step in shown))
    for kind in sorted(by_kind, key=lambda kind: -len(by_kind[kind])):
        _print_row(kind, by_kind[kind], shown)
    _print_row("all", [steps for own in by_kind.values() for steps in own], shown)
    print(
        f"False flags in 1,000 characters: {1000 * counts['false'] / counts['characters']:.2f}. "
        f"Fixes right: {counts['right'] / max(counts['offered'], 1):.1%}. "
        f"Mean width: {counts['width'] / max(counts['findings'], 1):.1f}."
    )


def _print_row(name: str, passed: Sequence[set[str]], shown: Sequence[str]) -> None:
    shares = (sum(step in steps for steps in passed) / max(len(passed), 1) for step in shown)
    print(f"{name:20}{len(passed):8}" + "".join(f"{share:13.1%}" for share in shares))
