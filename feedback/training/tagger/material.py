"""What the tagger learns from, as numbers: corrected essays, and errors made in a corpus."""

import random
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from tqdm import tqdm

from corpus.build.sources import is_reserved, read_sentences
from corpus.models.tagger import END, RARE_EDITS, clue_rows, clues, edit_name, rare_edit
from corpus.text.morphology import Word
from corpus.text.spans import Edit, narrowed
from feedback.checker.models import load_models
from feedback.checker.sentence import Sentence
from feedback.training.errors.clean_text import as_a_learner_writes, is_like_an_essay
from feedback.training.errors.learners import LearnerErrors
from feedback.training.labelled.essays import Essay, sentences_with_edits

Faulty = tuple[str, list[Edit]]
"""A sentence, and the edits that correct it."""
Rows = NDArray[np.int32]
"""For each word and then the end: the rows of its clues, and last its label or `NO_EDIT`."""

NO_EDIT = -1
_LENGTHS = range(8, 111)
_MOST_CLUES, _LEAST_CLUES = 32_000, 3
_MOST_LABELS, _LEAST_LABELS = 1200, 2
_SURVEY = 30_000
_ESSAY_WEIGHT = 3


def usable_sentences(paths: Iterable[Path]) -> tuple[list[str], Counter[Word]]:
    """Those that are not reserved, and the words in them."""
    kept, words = [], Counter[Word]()
    texts = dict.fromkeys(text for path in paths for text in read_sentences(path))
    for text in tqdm(texts, "Choosing sentences", unit=" sentences", disable=None):
        if (
            len(text) in _LENGTHS
            and not is_reserved(text)
            and is_like_an_essay(s := Sentence(text))
        ):
            kept.append(text)
            words.update(s.words)
    return kept, words


def faulty_sentences(essays: Iterable[Essay]) -> list[Faulty]:
    return [pair for essay in essays for pair in sentences_with_edits(essay.text, essay.edits())]


@cache
def _error_maker(essays: tuple[Essay, ...]) -> LearnerErrors:
    return LearnerErrors(load_models(), essays)


def with_errors(essays: tuple[Essay, ...], texts: Iterable[str], seed: int) -> Iterator[Faulty]:
    rng, maker, dictionary = random.Random(seed), _error_maker(essays), load_models().dictionary
    for text in texts:
        yield maker.make_errors(as_a_learner_writes(Sentence(text), dictionary, rng), rng)


@dataclass
class Codes:
    clues: list[str]
    labels: list[str]

    @classmethod
    def of(cls, essays: tuple[Essay, ...], texts: Sequence[str], words: Counter[Word]) -> "Codes":
        """The clues and edits that are common enough to have a row of their own."""
        written = faulty_sentences(essays) * _ESSAY_WEIGHT
        found, edits = Counter[str](), Counter[str]()
        for text, own in (*written, *with_errors(essays, texts[:_SURVEY], seed=0)):
            words.update(Sentence(text).words)
            edits.update(edit_name(text, narrowed(text, *e.span, e.replacement)) for e in own)
        for word, count in words.items():
            found.update(dict.fromkeys(clues(word, load_models().dictionary), count))
        kinds = [clue.partition(" ")[0] for clue in END]
        common = [clue for clue, n in found.most_common(_MOST_CLUES) if n >= _LEAST_CLUES]
        least = _LEAST_LABELS * _ESSAY_WEIGHT
        labels = [edit for edit, n in edits.most_common(_MOST_LABELS) if n >= least]
        return cls(list(dict.fromkeys([*kinds, *END, *common])), [*RARE_EDITS, *labels])

    @cached_property
    def _rows(self) -> dict[str, int]:
        return {clue: row for row, clue in enumerate(self.clues)}

    @cached_property
    def _labels(self) -> dict[str, int]:
        return {label: code for code, label in enumerate(self.labels)}

    def encode(self, sentences: Iterable[Faulty]) -> list[Rows]:
        rows, labels, dictionary = self._rows, self._labels, load_models().dictionary

        @cache
        def row_of(word: Word | None) -> list[int]:
            return [*clue_rows(word, dictionary, rows), NO_EDIT]

        encoded = []
        for text, edits in sentences:
            sentence = Sentence(text)
            table = np.array([row_of(word) for word in (*sentence.words, None)], np.int32)
            for edit in (narrowed(text, *edit.span, edit.replacement) for edit in edits):
                name = edit_name(text, edit)
                table[sentence.slot_at(edit.start), -1] = labels.get(name, labels[rare_edit(name)])
            encoded.append(table)
        return encoded


def made_rows(codes: Codes, essays: tuple[Essay, ...], job: tuple[int, list[str]]) -> list[Rows]:
    """`job` is a seed and some correct sentences."""
    return codes.encode(with_errors(essays, job[1], job[0]))
