"""Which words of a sentence a teacher would change, and how, by a small bidirectional LSTM.

Unlike the n-grams, it sees the whole sentence: the verb that decides a particle, or the time word
that decides a tense. It runs on NumPy alone.
"""

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import accumulate, pairwise
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from corpus.models.dictionary import Dictionary
from corpus.models.hashed import read_arrays
from corpus.models.lstm import Layer, Steps
from corpus.text.kana import has_kanji, is_hiragana, is_katakana
from corpus.text.morphology import Word
from corpus.text.pieces import in_pieces
from corpus.text.spans import Edit

TAGGER = "tagger.npz"
LAYERS = 2
END = ("lemma <end>", "tag <end>", "first", "last", "shape", "meaning", "form")
"""The clues of the place after the last word."""
RARE_EDITS = ("<kanji>", "<katakana>", "<hiragana>")
SURELY_RIGHT = -5.5
"""Below these log odds of an error, a word's edits are not worked out: each has `_ANY_EDIT`."""
_ANY_EDIT = -6.0
_BATCH_WORDS = 400
Floats = NDArray[np.float32]


def clues(word: Word, dictionary: Dictionary) -> tuple[str, ...]:
    """What the tagger is told of a word. Each clue starts with the name of its kind."""
    surface = word.surface
    script = "kanji" if has_kanji(surface) else "hiragana" if is_hiragana(surface) else "other"
    headword = dictionary.by_spelling.get(word.base) or dictionary.by_spelling.get(word.lemma)
    level = headword.level if headword else -1
    return (
        f"lemma {word.key if word.pos2 == '数詞' else word.lemma}",
        f"tag {word.tag}",
        f"first {surface[0]}",
        f"last {surface[-1]}",
        f"shape {script} {min(len(surface), 4)} {level}",
        f"meaning {dictionary.meaning_of(word.base, word.lemma)}",
        f"form {word.pos} {word.conjugation} {word.form} {word.base[-2:] != word.lemma[-2:]:d}",
    )


def clue_rows(word: Word | None, dictionary: Dictionary, rows: Mapping[str, int]) -> list[int]:
    """None stands for the end. A rare clue shares the row of its kind."""
    found = clues(word, dictionary) if word else END
    return [rows.get(clue, rows[clue.partition(" ")[0]]) for clue in found]


def edit_name(text: str, edit: Edit) -> str:
    return f"{text[edit.start : edit.end]}>{edit.replacement}"


def rare_edit(name: str) -> str:
    """The label that stands for an edit too rare to have its own."""
    if has_kanji(name):
        return "<kanji>"
    return "<katakana>" if any(map(is_katakana, name)) else "<hiragana>"


class Tags(NamedTuple):
    """A row for each word, and one for the end. An insertion belongs to the word after it."""

    error: Floats
    """The log odds that an edit starts in this word."""
    edits: Floats
    """If one does, ln P of each of the tagger's `labels`."""


class Tagger:
    def __init__(self, folder: Path, dictionary: Dictionary) -> None:
        arrays = read_arrays(TAGGER, folder)
        self._dictionary = dictionary
        self._rows = {name: row for row, name in enumerate(_lines(arrays.pop("clues")))}
        self.labels = _lines(arrays.pop("labels"))
        """Edits, written as "wrong>right"."""
        self._codes = {label: code for code, label in enumerate(self.labels)}
        self._vectors = arrays.pop("vectors")
        self._weights = {name: array.astype(np.float32) for name, array in arrays.items()}
        self._layers = [
            Layer(*(self._weights.pop(f"{name}{layer}") for name in ("input", "bias", "recurrent")))
            for layer in range(LAYERS)
        ]
        self._vector_of = lru_cache(maxsize=10_000)(self._vector)

    def tag(self, sentences: Sequence[Sequence[Word]]) -> Iterator[Tags]:
        """Some dozens are run together, which is several times quicker than one by one."""
        for batch in in_pieces(sentences, _BATCH_WORDS, len):
            order = sorted(range(len(batch)), key=lambda index: -len(batch[index]))
            tagged = dict(zip(order, self._run([batch[index] for index in order]), strict=True))
            yield from (tagged[index] for index in range(len(batch)))

    def code_of(self, wrong: str, right: str) -> tuple[int, bool]:
        """The edit's label, and whether that is one of `RARE_EDITS`."""
        code = self._codes.get(f"{wrong}>{right}")
        return (self._codes[rare_edit(wrong + right)], True) if code is None else (code, False)

    def _vector(self, word: Word | None) -> Floats:
        rows = clue_rows(word, self._dictionary, self._rows)
        vector: Floats = (self._vectors[rows] * self._weights["scale"][rows]).sum(axis=0)
        return vector

    def _run(self, sentences: list[Sequence[Word]]) -> list[Tags]:
        """The longest comes first."""
        weights, lengths = self._weights, [len(words) + 1 for words in sentences]
        states = np.array([self._vector_of(word) for words in sentences for word in (*words, None)])
        steps = Steps(lengths)
        for layer in self._layers:
            states = layer.run(states, steps)
        hidden = np.maximum(states @ weights["hidden"] + weights["hidden_bias"], 0)
        error = (hidden * weights["output"][:, 0]).sum(axis=1) + weights["output_bias"][0]
        edits = np.full((len(error), len(self.labels)), _ANY_EDIT, np.float32)
        doubted = np.flatnonzero(error > SURELY_RIGHT)
        # One row alone would be multiplied in another way, and so be rounded differently.
        doubted = doubted.repeat(2) if len(doubted) == 1 else doubted
        scores = (hidden[doubted] @ weights["output"] + weights["output_bias"])[:, 1:]
        scores -= scores.max(axis=1, keepdims=True)
        edits[doubted] = scores - np.log(np.exp(scores).sum(axis=1, keepdims=True))
        cuts = pairwise(accumulate(lengths, initial=0))
        return [Tags(error[start:end], edits[start:end]) for start, end in cuts]


def _lines(array: NDArray[np.uint8]) -> list[str]:
    return array.tobytes().decode().split("\n")
