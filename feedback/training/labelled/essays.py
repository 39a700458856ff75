"""Whole essays with their errors: marked as [[wrong|right/also right|kind]], or as JSON lines."""

import json
import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from corpus.files.plain import TextError, read_text
from corpus.text.folding import Folded, fold
from corpus.text.sentences import sentence_spans
from corpus.text.spans import Edit, Span, touch

MODEL_WRITTEN = Path(__file__).parents[1] / "essays"
_MARK = re.compile(r"\[\[([^][|]*)\|([^][|]*)\|([^][|]*)\]\]")
_JSON = re.compile(r'"(?:text|errors)"\s*:')
_BETWEEN_ESSAYS = re.compile(r"^-{4,}\s*$\n?", re.MULTILINE)


class Error(NamedTuple):
    start: int
    end: int
    fixes: tuple[str, ...]
    kind: str

    @property
    def span(self) -> Span:
        return self.start, self.end


@dataclass(frozen=True)
class Essay:
    text: str
    errors: tuple[Error, ...]
    optional: tuple[Span, ...] = ()
    """Places that may be flagged or left alone."""

    def edits(self) -> list[Edit]:
        """Each error's first fix."""
        return [Edit(error.start, error.end, error.fixes[0]) for error in self.errors]


def sentences_with_edits(text: str, edits: Sequence[Edit]) -> Iterator[tuple[str, list[Edit]]]:
    """Each folded sentence with its own edits, unless one of them reaches into another."""
    folded = fold(text)
    moved = [Edit(*folded_span(folded, e.span), fold(e.replacement).text) for e in edits]
    for start, end in sentence_spans(folded.text):
        own = [edit for edit in moved if touch(edit.span, (start, end))]
        if all(start <= edit.start and edit.end <= end for edit in own):
            shifted = [Edit(e.start - start, e.end - start, e.replacement) for e in own]
            yield folded.text[start:end], shifted


def folded_span(folded: Folded, span: Span) -> Span:
    return bisect_left(folded.starts, span[0]), bisect_left(folded.starts, span[1])


def is_essay_set(path: Path) -> bool:
    if path.is_dir():
        return True
    text = read_text(path)
    return bool(_JSON.search(text) or _MARK.search(text))


def read_essays(path: Path, part: str = "all") -> list[Essay]:
    """From a file, or from every .txt and .jsonl file of a folder. Every third is held out."""
    files = [path]
    if path.is_dir():
        files = sorted(f for f in path.iterdir() if f.suffix.lower() in (".txt", ".jsonl"))
    essays = [essay for file in files for essay in _read_file(file)]
    if not essays:
        raise TextError(f"{path}: there is no essay in it")
    return [
        e for n, e in enumerate(essays) if part == "all" or (n % 3 == 2) == (part == "held-out")
    ]


def _read_file(path: Path) -> Iterator[Essay]:
    text = read_text(path)
    if _JSON.search(text):
        lines = enumerate(text.split("\n"), start=1)
        yield from (_from_json(f"{path}, line {n}", line) for n, line in lines if line.strip())
    else:
        yield from (unmark(part, str(path)) for part in _BETWEEN_ESSAYS.split(text) if part.strip())


def unmark(marked: str, source: str = "An essay") -> Essay:
    text, errors, done = "", [], 0
    for mark in _MARK.finditer(marked):
        text += marked[done : mark.start()]
        start, text, done = len(text), text + mark[1], mark.end()
        errors.append(Error(start, len(text), tuple(mark[2].split("/")), mark[3].strip().lower()))
    text += marked[done:]
    if broken := re.search(r"\[\[.{0,20}|.{0,20}\]\]", text):
        raise TextError(f"{source}: {broken[0]} should look like [[wrong|right|kind]]")
    return Essay(text, tuple(errors))


def _from_json(source: str, line: str) -> Essay:
    try:
        fields = json.loads(line)
        errors = [
            Error(e["start"], e["end"], tuple(e["fixes"]), e["kind"]) for e in fields["errors"]
        ]
        optional = tuple((start, end) for start, end in fields.get("optional", ()))
        essay = Essay(str(fields["text"]), tuple(sorted(errors)), optional)
        if not all(0 <= error.start <= error.end <= len(essay.text) for error in errors):
            raise TextError(f"{source}: an error lies outside its text")
        if not all(error.fixes for error in errors):
            raise TextError(f"{source}: an error has no fix")
    except (json.JSONDecodeError, KeyError, TypeError) as error:
        raise TextError(
            f"{source}: expected text, and errors with start, end, fixes and kind, "
            f"as one JSON object on each line ({error})"
        ) from error
    return essay
