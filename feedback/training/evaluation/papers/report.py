"""What `kanacheck evaluate --papers` prints."""

import random
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from corpus.models.manifest import model_folder
from corpus.text.folding import fold
from corpus.text.sentences import sentence_spans
from feedback.analysis.clauses import open_case_pairs
from feedback.checker.opinions.views import open_tables
from feedback.training.errors.typos import KINDS
from feedback.training.evaluation.papers.kawano import kawano
from feedback.training.evaluation.papers.murata import CHARACTERS_TO_A_TYPO, murata
from feedback.training.evaluation.papers.outer_clauses import (
    Labelled,
    labels_given,
    ranked_by_degree,
    read_clauses,
)
from feedback.training.evaluation.papers.shimomura import shimomura
from feedback.training.tuning.measures import Tally

_TOPS = (10, 20, 50, 100, 200)


def print_papers_report(
    correct_sentences: Iterable[str], clause_file: Path | None = None, seed: int = 0
) -> None:
    """The sentences should be ones that the tables have not counted. Either input may be empty."""
    clauses = read_clauses(clause_file) if clause_file else []
    folded = (fold(line).text for line in correct_sentences)
    sentences = [text[start:end] for text in folded for start, end in sentence_spans(text)]
    if sentences:
        _print_typos(list(dict.fromkeys(sentences)), seed)
    if clauses:
        _print_clauses(clauses)


def _print_typos(sentences: list[str], seed: int) -> None:
    tables = open_tables(model_folder())
    print(f"{len(sentences)} sentences, {sum(map(len, sentences))} characters")
    runs = kawano(tables.kana_runs, sentences, random.Random(seed))
    _print_table("Kawano: hiragana runs", ("right passed", *KINDS), runs)
    costs = shimomura(sentences, random.Random(seed))
    _print_table("Shimomura: over the limit", ("right words", *KINDS), costs)
    gaps = murata(tables.character_joins, sentences, random.Random(seed))
    title = f"Murata: 1 typo in {CHARACTERS_TO_A_TYPO} characters"
    _print_table(title, ("top 1/16", "top 1/2", "break-even"), gaps)


def _print_clauses(clauses: list[Labelled]) -> None:
    ranked = ranked_by_degree(open_case_pairs(model_folder()), clauses)
    tops = [top for top in _TOPS if top <= len(ranked)]
    outer = sum(clause.is_outer for clause in clauses) / len(clauses)
    _print_table(
        f"Murata: {len(clauses)} clauses",
        ("base rate", *(f"top {top}" for top in tops)),
        {"outer, ranked by degree": [outer, *(sum(ranked[:top]) / top for top in tops)]},
    )
    labels = labels_given(clauses)
    tally = Tally(
        hits=labels.count((True, True)),
        false_flags=labels.count((False, True)),
        errors=sum(is_outer for is_outer, _ in labels),
    )
    right = sum(is_outer == called for is_outer, called in labels) / max(len(labels), 1)
    _print_table(
        "The clause list",
        ("listed", "label right", "outer prec.", "outer recall"),
        {"degree and grammar": [len(labels) / len(clauses), right, tally.precision, tally.recall]},
    )


def _print_table(title: str, columns: Sequence[str], rows: Mapping[str, Sequence[float]]) -> None:
    print(f"\n{title:36}" + "".join(f"{column:>14}" for column in columns))
    for name, shares in rows.items():
        print(f"  {name:34}" + "".join(f"{share:14.1%}" for share in shares))
