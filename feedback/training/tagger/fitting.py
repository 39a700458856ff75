"""From a corpus and corrected essays to the tagger."""

import math
import random
from collections.abc import Sequence
from functools import partial
from multiprocessing import get_context
from pathlib import Path

from tqdm import tqdm

from feedback.training.labelled.essays import Essay
from feedback.training.tagger.material import (
    Codes,
    Rows,
    faulty_sentences,
    made_rows,
    usable_sentences,
)
from feedback.training.tagger.network import WIDTH, Trainer, write_tagger
from feedback.training.tagger.vectors import read_word_vectors

_PASSES = 2.5
"""Over the corpus, each time with other errors."""
_CHUNK = 12_000
_ESSAY_PACES = (0.4, 0.35, 0.3, 0.2, 0.12, 0.04)
_MADE_SHARE = 0.6
_DROPOUT = 0.25
_SLOWEST = 0.1


def fit_tagger(
    essays: Sequence[Essay], corpus: Sequence[Path], vectors: Path | None, folder: Path, seed: int
) -> None:
    written, rng = tuple(essays), random.Random(seed)
    texts, words = usable_sentences(corpus)
    if not texts:
        raise ValueError("The corpus has no whole sentence to make errors in.")
    rng.shuffle(texts)
    codes = Codes.of(written, texts, words)
    trainer = Trainer(
        codes, read_word_vectors(vectors, codes.clues, WIDTH) if vectors else {}, seed
    )
    jobs = make_jobs(texts, rng)
    made: list[Rows] = []
    with get_context("spawn").Pool(1) as pool:
        chunks = pool.imap(partial(made_rows, codes, written), jobs)
        for number, chunk in enumerate(
            tqdm(chunks, "Learning made errors", len(jobs), disable=None)
        ):
            trainer.learn(chunk, pace_at(number, len(jobs)))
            made += chunk[: len(chunk) // 10]
    learn_essays(trainer, codes.encode(faulty_sentences(written)), made, rng)
    write_tagger(trainer.network, folder)


def make_jobs(texts: Sequence[str], rng: random.Random) -> list[tuple[int, list[str]]]:
    order = [text for _ in range(math.ceil(_PASSES)) for text in rng.sample(texts, len(texts))]
    del order[round(_PASSES * len(texts)) :]
    return [(rng.getrandbits(32), order[at : at + _CHUNK]) for at in range(0, len(order), _CHUNK)]


def pace_at(number: int, total: int) -> float:
    return min(0.4 * (number + 1), 1, _SLOWEST + 1.5 * (1 - number / total))


def learn_essays(
    trainer: Trainer, essays: list[Rows], made: list[Rows], rng: random.Random
) -> None:
    """Last, so that it ends on real proportions. Made errors keep it from forgetting the rest."""
    count = min(round(_MADE_SHARE * len(essays)), len(made))
    for pace in _ESSAY_PACES:
        trainer.learn(essays + rng.sample(made, count), pace, _DROPOUT)
