"""Which words of a sentence a teacher would change, and how, by a small bidirectional LSTM.

Unlike the n-grams, it sees the whole sentence: the verb that decides a particle, or the time word
that decides a tense. It runs on NumPy alone.
"""

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from corpus.models.dictionary import Dictionary
from corpus.models.hashed import read_arrays
from corpus.text.kana import has_kanji, is_hiragana, is_katakana
from corpus.text.morphology import Word
from corpus.text.spans import Edit

TAGGER = "tagger.npz"
LAYERS = 2
END = ("lemma <end>", "tag <end>", "first", "last", "shape", "meaning", "form")
"""The clues of the place after the last word."""
RARE_EDITS = ("<kanji>", "<katakana>", "<hiragana>")
SURELY_RIGHT = -5.5
"""Below these log odds of an error, a word's edits are not worked out: each has `_ANY_EDIT`."""
_ANY_EDIT = -6.0
_AT_A_TIME, _BATCH_WORDS = 48, 1024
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
        self.code_of = lru_cache(maxsize=20_000)(self._code_of)
        self._rows_of = lru_cache(maxsize=20_000)(self._look_up)

    def tag(self, sentences: Sequence[Sequence[Word]]) -> Iterator[Tags]:
        """A few dozen at a time, so that a long text takes no more memory than a short one."""
        for first in range(0, len(sentences), _AT_A_TIME):
            yield from self._tag(sentences[first : first + _AT_A_TIME])

    def _tag(self, sentences: Sequence[Sequence[Word]]) -> list[Tags]:
        """Sentences of a like length are run together, which is several times quicker."""
        batches: list[list[int]] = [[]]
        for index in sorted(range(len(sentences)), key=lambda index: len(sentences[index])):
            if len(batches[-1]) * len(sentences[index]) > _BATCH_WORDS:
                batches.append([])
            batches[-1].append(index)
        tagged: dict[int, Tags] = {}
        for batch in filter(None, batches):
            tagged.update(zip(batch, self._run([sentences[at] for at in batch]), strict=True))
        return [tagged[index] for index in range(len(sentences))]

    def _code_of(self, wrong: str, right: str) -> tuple[int, bool]:
        """The edit's label, and whether that is one of `RARE_EDITS`."""
        code = self._codes.get(f"{wrong}>{right}")
        return (self._codes[rare_edit(wrong + right)], True) if code is None else (code, False)

    def _look_up(self, word: Word | None) -> list[int]:
        return clue_rows(word, self._dictionary, self._rows)

    def _run(self, sentences: list[Sequence[Word]]) -> list[Tags]:
        weights, lengths = self._weights, np.array([len(words) + 1 for words in sentences])
        rows = np.array([self._rows_of(word) for words in sentences for word in (*words, None)])
        states = (self._vectors[rows] * weights["scale"][rows]).sum(axis=1)
        for layer in range(LAYERS):
            inputs = states @ weights[f"input{layer}"] + weights[f"bias{layer}"]
            states = _both_ways(inputs, weights[f"recurrent{layer}"], lengths)
        hidden = np.maximum(states @ weights["hidden"] + weights["hidden_bias"], 0)
        error = hidden @ weights["output"][:, 0] + weights["output_bias"][0]
        edits = np.full((len(error), len(self.labels)), _ANY_EDIT, np.float32)
        doubted = error > SURELY_RIGHT
        scores = (hidden[doubted] @ weights["output"] + weights["output_bias"])[:, 1:]
        scores -= scores.max(axis=1, keepdims=True)
        edits[doubted] = scores - np.log(np.exp(scores).sum(axis=1, keepdims=True))
        cuts = lengths.cumsum()[:-1]
        return list(map(Tags, np.split(error, cuts), np.split(edits, cuts)))


def _lines(array: NDArray[np.uint8]) -> list[str]:
    return array.tobytes().decode().split("\n")


def _both_ways(inputs: Floats, recurrent: Floats, lengths: NDArray[np.int_]) -> Floats:
    """One LSTM layer over sentences that stand end to end, shortest first."""
    size, ends = recurrent.shape[1], lengths.cumsum()
    inputs = inputs.reshape(len(inputs), 2, 4 * size)
    outputs = np.empty((len(inputs), 2, size), np.float32)
    state, memory = np.zeros((2, 2, len(lengths), size), np.float32)
    ways, strides = np.array([[0], [1]]), np.array([[1], [-1]])
    places = np.stack([ends - lengths, ends - 1])
    for step in range(lengths[-1]):
        going = slice(-int((lengths > step).sum()), None)
        state, memory, places = state[:, going], memory[:, going], places[:, going]
        # The gates' weights are stored halved, since sigmoid(x) = (1 + tanh(x / 2)) / 2.
        gates = np.tanh(inputs[places, ways] + state @ recurrent)
        opened = (gates[..., : 3 * size] + 1) / 2
        memory = opened[..., size : 2 * size] * memory + opened[..., :size] * gates[..., 3 * size :]
        outputs[places, ways] = state = opened[..., 2 * size :] * np.tanh(memory)
        places = places + strides
    return outputs.reshape(len(outputs), -1)
