"""Training the particle network, with Adagrad."""

from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from tqdm import tqdm

from corpus.models.particles import CODES, FILE, PARTICLES, Floats, clues, forward_pass
from corpus.text.morphology import Word

Rows = NDArray[np.int32]
_MOST_CLUES = 32_000
_LEAST_COUNT = 5
_WIDTH, _HIDDEN = 56, 96
_BATCH, _EPOCHS = 1024, 3
_RATE = 0.08
_LAYER_RATE = 0.02


def build_particles(sentences: Iterable[Sequence[Word]], folder: Path) -> None:
    names, rows, labels = _number_clues(sentences)
    vectors, layers = _train(len(names), rows, labels)
    scale = np.float32(np.abs(vectors).max() / 63)
    np.savez_compressed(
        folder / FILE,
        allow_pickle=False,
        clues=np.frombuffer("\n".join(names).encode(), np.uint8),
        vectors=np.round(vectors / scale).astype(np.int8),
        scale=scale,
        **{f"layer{number}": layer for number, layer in enumerate(layers)},
    )


def _number_clues(sentences: Iterable[Sequence[Word]]) -> tuple[list[str], Rows, Rows]:
    met: dict[str, int] = {}
    phrases, labels = [], []
    for words in tqdm(sentences, "Reading particles", unit=" sentences"):
        for _, particle, found in clues(words):
            phrases.append([met.setdefault(clue, len(met)) for clue in found])
            labels.append(CODES.get(particle, len(PARTICLES) - 1))
    numbers = np.array(phrases, np.int32)
    counts = Counter(dict(zip(met, np.bincount(numbers.ravel()).tolist(), strict=True)))
    kinds = sorted({clue.partition(" ")[0] for clue in met})
    names = kinds + [clue for clue, n in counts.most_common(_MOST_CLUES) if n >= _LEAST_COUNT]
    row_of = {name: row for row, name in enumerate(names)}
    rows = np.array([row_of.get(clue, row_of[clue.partition(" ")[0]]) for clue in met], np.int32)
    return names, rows[numbers], np.array(labels, np.int32)


def _train(size: int, rows: Rows, labels: Rows) -> tuple[Floats, list[Floats]]:
    rng = np.random.default_rng(0)
    shapes = [
        (size, _WIDTH),
        (_WIDTH, _HIDDEN),
        (_HIDDEN,),
        (_HIDDEN, len(PARTICLES)),
        (len(PARTICLES),),
    ]
    vectors, *layers = (rng.normal(0, 0.1, shape).astype(np.float32) for shape in shapes)
    vectors *= 0.3
    vector_history, *histories = (np.ones(shape, np.float32) for shape in shapes)
    order = np.concatenate([rng.permutation(len(rows)) for _ in range(_EPOCHS)])
    for start in tqdm(range(0, len(order), _BATCH), f"Building {FILE}", unit=" batches"):
        batch = order[start : start + _BATCH]
        of_sum, of_layers = _gradients(vectors[rows[batch]].sum(axis=1), layers, labels[batch])
        for layer, history, gradient in zip(layers, histories, of_layers, strict=True):
            history += gradient**2
            layer -= _LAYER_RATE * gradient / np.sqrt(history)
        used, gradient = _by_clue(rows[batch], of_sum)
        vector_history[used] += gradient**2
        vectors[used] -= _RATE * gradient / np.sqrt(vector_history[used])
    return vectors, layers


def _gradients(summed: Floats, layers: list[Floats], labels: Rows) -> tuple[Floats, list[Floats]]:
    first, second, log_p = forward_pass(summed, layers)
    of_scores = np.exp(log_p)
    of_scores[np.arange(len(labels)), labels] -= 1
    of_second = (of_scores @ layers[2].T) * (second > 0)
    of_sum = (of_second @ layers[0].T) * (first > 0)
    return of_sum, [first.T @ of_second, of_second.sum(0), second.T @ of_scores, of_scores.sum(0)]


def _by_clue(rows: Rows, of_sum: Floats) -> tuple[Rows, Floats]:
    """The clues of a batch, and the sum of the gradients of the phrases that have each."""
    order = np.argsort(rows, axis=None, kind="stable")
    used, starts = np.unique(rows.ravel()[order], return_index=True)
    return used, np.add.reduceat(of_sum[order // rows.shape[1]], starts)
