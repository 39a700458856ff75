"""Word vectors to start the tagger from, so that it knows that 図書館 is like 教室."""

from collections.abc import Iterable
from pathlib import Path

import numpy as np

from corpus.models.tagger import Floats

_SPREAD = 0.3


def read_word_vectors(folder: Path, clues: Iterable[str], width: int) -> dict[str, Floats]:
    """By clue, from the `vocab` folder of a spaCy model, cut to their main components."""
    from spacy.vocab import Vocab

    vocabulary = Vocab().from_disk(folder)
    lemmas = {clue: clue.removeprefix("lemma ") for clue in clues if clue.startswith("lemma ")}
    known = [clue for clue, lemma in lemmas.items() if vocabulary.has_vector(lemma)]
    vectors = np.array([vocabulary.get_vector(lemmas[clue]) for clue in known])
    vectors /= np.linalg.norm(vectors, axis=1, keepdims=True)
    vectors -= vectors.mean(axis=0)
    components = np.linalg.eigh(vectors.T @ vectors).eigenvectors[:, -width:]
    cut = (vectors @ components).astype(np.float32)
    return dict(zip(known, cut * (_SPREAD / cut.std()), strict=True))
