"""Murata's second experiment: labelled clauses, ranked by how surely they are outer."""

import csv
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from corpus.files.plain import TextError, read_text
from corpus.models.case_pairs import CasePairs, is_plain_noun, verb_lemma
from corpus.text.folding import fold
from corpus.text.spans import overlap
from feedback.analysis.clauses import noun_clauses
from feedback.checker.sentence import Sentence

_COLUMNS = ("sentence", "relation", "verb", "verb_start", "noun", "noun_start")


class Labelled(NamedTuple):
    text: str
    is_outer: bool
    verb: range
    noun: range


def read_clauses(path: Path) -> list[Labelled]:
    """A tab-separated table with a header. Other columns, and lines above it, are ignored."""
    lines = csv.reader(read_text(path).split("\n"), delimiter="\t")
    header: list[str] = []
    clauses = []
    for cells in lines:
        if not set(_COLUMNS) <= set(header):
            header = [cell.strip().lower() for cell in cells]
        elif any(cell.strip() for cell in cells):
            try:
                clauses.append(_labelled(dict(zip(header, cells, strict=False))))
            except (KeyError, ValueError) as error:
                raise TextError(
                    f"{path}, line {lines.line_num}: give a sentence, inner or outer, and its verb "
                    "and noun with the offsets at which they stand"
                ) from error
    if not clauses:
        raise TextError(f"{path}: expected rows under the tab-separated {', '.join(_COLUMNS)}")
    return clauses


def _labelled(row: dict[str, str]) -> Labelled:
    text = row["sentence"].strip(" ")
    spans = []
    for name in ("verb", "noun"):
        start, word = int(row[f"{name}_start"]), row[name].strip()
        if not fold(word).text or start < 0 or not text.startswith(word, start):
            raise ValueError(name)
        spans.append(range(start, start + len(word)))
    return Labelled(text, {"inner": False, "outer": True}[row["relation"].strip().lower()], *spans)


def ranked_by_degree(pairs: CasePairs, clauses: Sequence[Labelled]) -> list[bool]:
    """The paper's method alone, on the given verb and noun: which of the ranked are outer."""
    expected = [(_expected(pairs, clause), clause.is_outer) for clause in clauses]
    return [outer for count, outer in sorted(expected, key=lambda row: -row[0]) if count]


def _expected(pairs: CasePairs, clause: Labelled) -> float:
    folded = fold(clause.text)
    sentence = Sentence(folded.text)
    words = sentence.words
    starts = list(enumerate(folded.starts[offset] for offset in sentence.offsets[:-1]))
    verbs = [i for i, start in starts if start in clause.verb and words[i].pos == "動詞"]
    nouns = [i for i, start in starts if start in clause.noun and is_plain_noun(words[i])]
    if not verbs or not nouns:
        return 0.0
    return pairs.missing(words[nouns[-1]].lemma, verb_lemma(words, verbs[0]))


def labels_given(clauses: Sequence[Labelled]) -> list[tuple[bool, bool]]:
    """For each clause that `noun_clauses` finds unaided: whether it is outer, and is called so."""
    labels = []
    for clause in clauses:
        for found in noun_clauses(clause.text):
            same_noun = overlap(
                (found.noun_start, found.noun_end), (clause.noun.start, clause.noun.stop)
            )
            if same_noun and overlap(
                (found.start, found.end), (clause.verb.start, clause.verb.stop)
            ):
                labels.append((clause.is_outer, found.relation == "outer"))
                break
    return labels
