"""Which particle a noun takes in its clause, by a small neural network.

Counts know only the nouns and verbs that met in the corpus. Word vectors also know that 図書館 is
like 教室, and that 勉強する is like 働く.
"""

from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from corpus.models.frames import NO_PARTICLE, find_phrases, is_noun
from corpus.models.manifest import model_file
from corpus.text.morphology import Word

FILE = "particles.npz"
PARTICLES = (
    *(NO_PARTICLE, "は", "が", "を", "に", "で", "と", "の", "も", "へ", "や", "から", "まで"),
    *("には", "では", "<other>"),
)
CODES = {particle: code for code, particle in enumerate(PARTICLES)}
Floats = NDArray[np.float32]


def clues(words: Sequence[Word]) -> Iterator[tuple[int, str, list[str]]]:
    """Each phrase's last noun, its particle, and what surrounds it without giving it away."""
    phrases = find_phrases(words)
    for place, (index, particle, predicate, next_noun) in enumerate(phrases):
        first, after = index, index + 1
        while first and is_noun(words[first - 1]):
            first -= 1
        while after < len(words) and words[after].pos == "助詞":
            after += 1
        earlier, later = (
            [other[1] for other in others if other[2] == predicate and other[1] != "の"]
            for others in (phrases[place + 1 : place + 4], phrases[max(place - 3, 0) : place])
        )
        found = [
            f"noun {words[index].key}",
            f"class {words[index].tag} {min(index - first, 1)}",
            f"before {words[first - 1].key if first else ''}",
            f"next {words[after].tag if after < len(words) else ''}",
            f"next-noun {next_noun if after < len(words) and is_noun(words[after]) else ''}",
            f"predicate {predicate}",
            f"earlier {' '.join(sorted(set(earlier)))}",
            f"later {' '.join(sorted(set(later)))}",
            f"ending {' '.join([word.tag for word in words[-2:]])}",
        ]
        yield index, particle, found


def forward_pass(summed: Floats, layers: Sequence[Floats]) -> tuple[Floats, Floats, Floats]:
    """From the sum of the clues' vectors: both hidden layers, and each particle's ln P."""
    hidden, hidden_bias, output, output_bias = layers
    first = np.maximum(summed, 0)
    second = np.maximum(first @ hidden + hidden_bias, 0)
    scores = second @ output + output_bias
    scores -= scores.max(axis=1, keepdims=True)
    return first, second, scores - np.log(np.exp(scores).sum(axis=1, keepdims=True))


class ParticleModel:
    def __init__(self, folder: Path) -> None:
        with np.load(model_file(FILE, folder), allow_pickle=False) as arrays:
            names = arrays["clues"].tobytes().decode().split("\n")
            self._rows = {name: row for row, name in enumerate(names)}
            self._vectors = arrays["vectors"] * arrays["scale"]
            self._layers = [arrays[f"layer{number}"] for number in range(4)]

    def predict(self, words: Sequence[Word]) -> dict[int, tuple[str, list[float]]]:
        """By each phrase's last noun: its particle, and ln P of each of `PARTICLES`."""
        phrases = list(clues(words))
        if not phrases:
            return {}
        rows = [[self._row(clue) for clue in found] for _, _, found in phrases]
        log_p = forward_pass(self._vectors[np.array(rows)].sum(axis=1), self._layers)[2].tolist()
        return {
            index: (particle, own) for (index, particle, _), own in zip(phrases, log_p, strict=True)
        }

    def _row(self, clue: str) -> int:
        """A rare clue shares the row of its kind."""
        row = self._rows.get(clue)
        return self._rows[clue.partition(" ")[0]] if row is None else row
