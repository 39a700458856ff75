"""Labelled text: sentences with their accepted corrections."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from difflib import SequenceMatcher
from functools import cached_property
from pathlib import Path

from corpus.files.plain import TextError, read_text
from corpus.text.folding import fold
from corpus.text.sentences import sentence_spans
from corpus.text.spans import Edit, Span, apply_edits
from feedback.checker.rules.marks import parse_marks
from feedback.training.labelled.essays import Error, Essay, folded_span, is_essay_set, read_essays
from feedback.training.labelled.holdout import is_held_out

PARTS = ("all", "fit", "held-out")


@dataclass(frozen=True)
class Example:
    """Folded text. A correct sentence has no corrections."""

    text: str
    corrections: tuple[str, ...] = ()
    source: str = ""
    errors: tuple[Error, ...] = ()
    """Where these are not known, they are worked out from the corrections."""
    is_essay: bool = False

    @classmethod
    def of_essay(cls, essay: Essay, source: str = "") -> "Example":
        folded = fold(essay.text)
        errors = tuple(
            Error(*folded_span(folded, e.span), tuple(fold(fix).text for fix in e.fixes), e.kind)
            for e in essay.errors
        )
        corrected = fold(apply_edits(essay.text, essay.edits())[0]).text
        return cls(folded.text, (corrected,) if errors else (), source, errors, is_essay=True)

    @cached_property
    def _goals(self) -> list[str]:
        return [bare(correction) for correction in self.corrections]

    def is_repaired_by(self, fixed: str) -> bool:
        return bare(fixed) in self._goals

    def is_improved_by(self, fixed: str) -> bool:
        """Whether `fixed` is a correction, or makes exactly one of a correction's changes."""
        return self.is_repaired_by(fixed) or bare(fixed) in self._steps

    @cached_property
    def _steps(self) -> set[str]:
        if self.errors:
            edits = (Edit(*error.span, fix) for error in self.errors for fix in error.fixes)
            return {bare(edit.apply(self.text)) for edit in edits}
        text = bare(self.text)
        return {
            text[:start] + replacement + text[end:]
            for goal in self._goals
            for start, end, replacement in changes(text, goal)
        }

    @cached_property
    def places(self) -> list[Span]:
        """The spans of `text` that some correction changes."""
        if self.errors:
            return [error.span for error in self.errors]
        return [change[:2] for goal in self.corrections for change in changes(self.text, goal)]

    @property
    def error_count(self) -> int:
        counts = [len(changes(bare(self.text), goal)) for goal in self._goals]
        return min(counts, default=0)


def changes(before: str, after: str) -> list[tuple[int, int, str]]:
    """The edits from one text to the other. Those one character apart count as one."""
    merged: list[list[int]] = []
    for kind, start, end, low, high in SequenceMatcher(None, before, after, False).get_opcodes():
        if kind == "equal":
            continue
        if merged and start - merged[-1][1] <= 1:
            merged[-1][1], merged[-1][3] = end, high
        else:
            merged.append([start, end, low, high])
    return [(start, end, after[low:high]) for start, end, low, high in merged]


def bare(text: str) -> str:
    return text.replace("、", "").rstrip("。.")


def sentences_of(example: Example) -> Iterator[tuple[int, str]]:
    for start, end in sentence_spans(example.text):
        yield start, example.text[start:end]


def read_examples(paths: Iterable[Path], part: str = "all") -> list[Example]:
    """Each line is a correct sentence, a sentence and its corrections, or has the thesis's tags."""
    examples = []
    for path in paths:
        if is_essay_set(path):
            examples += [Example.of_essay(essay, path.name) for essay in read_essays(path, part)]
            continue
        found = list(_read_file(path))
        if not found:
            raise TextError(f"{path}: there is no Japanese sentence in it")
        examples += [example for example in found if _is_in(example, part)]
    return examples


def _is_in(example: Example, part: str) -> bool:
    correct = example.corrections[0] if example.corrections else example.text
    return part == "all" or is_held_out(correct) == (part == "held-out")


def _read_file(path: Path) -> Iterator[Example]:
    for number, line in enumerate(read_text(path).split("\n"), start=1):
        cells = [_unquote(cell) for cell in line.split("\t") if cell.strip()]
        if not cells or not any(sentence_spans(fold(cells[0]).text)):
            continue
        if len(cells) == 1:
            _refuse_other_separators(path, number, cells[0])
            marked = parse_marks(cells[0])
            if re.search("<[^<>]*/|/[^<>]*>", marked.wrong):
                raise TextError(f"{path}, line {number}: a tag should look like <tbkった/た>")
            cells = [marked.wrong, marked.right]
        text, *corrections = (fold(cell).text for cell in cells)
        yield Example(text, () if text in corrections else tuple(corrections), path.name)


def _unquote(cell: str) -> str:
    """Spreadsheets put quotes round a cell."""
    cell = cell.strip()
    quoted = len(cell) > 1 and cell[0] == cell[-1] == '"'
    return cell[1:-1].replace('""', '"') if quoted else cell


def _refuse_other_separators(path: Path, number: int, line: str) -> None:
    """A pair split by a comma would otherwise pass for one correct sentence."""
    for separator in ",;|":
        first, _, second = (half.strip('" ') for half in line.partition(separator))
        second = second.partition(separator)[0]
        if len(first) > 3 and SequenceMatcher(None, first, second, False).ratio() > 0.7:
            raise TextError(
                f"{path}, line {number}: put a tab, not {separator!r}, "
                "between a sentence and its correction"
            )
