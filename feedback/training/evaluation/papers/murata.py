"""Murata's first experiment: a few typos in a long text, and its gaps ranked by degree."""

import random
from collections.abc import Sequence

import numpy as np

from corpus.models.joins import Joins
from feedback.checker.opinions.negative_degree import Peers, character_gaps
from feedback.training.errors.typos import KINDS, typo_at

CHARACTERS_TO_A_TYPO = 558
DEPTHS = (1 / 16, 1 / 2, 1.0)
"""How far down the ranking precision is read, in typos made. The paper's top 100, 800, 1,600."""

Places = dict[int, range]
"""By sentence, the gaps that count as finding its typo."""


def murata(joins: Joins, sentences: Sequence[str], rng: random.Random) -> dict[str, list[float]]:
    """By kind of typo, without and with the text's own counts: precision at each of `DEPTHS`."""
    rows = {}
    for kind in KINDS:
        texts, places = _with_typos(sentences, kind, rng)
        for note, peers in (("", None), (", own text counted", Peers(texts, leave_one_out=True))):
            hits = _ranked_hits(joins, texts, places, peers)
            tops = [max(round(depth * len(places)), 1) for depth in DEPTHS]
            rows[kind + note] = [sum(hits[:top]) / top for top in tops]
    return rows


def _with_typos(
    sentences: Sequence[str], kind: str, rng: random.Random
) -> tuple[list[str], Places]:
    """Any character may be mistyped, and a new one is drawn as often as the text has it."""
    texts, characters = list(sentences), "".join(sentences)
    spots = [(number, place) for number, text in enumerate(texts) for place in range(len(text))]
    rng.shuffle(spots)
    places: Places = {}
    for number, place in spots:
        if len(places) >= max(len(characters) // CHARACTERS_TO_A_TYPO, 1):
            break
        mistyped = typo_at(texts[number], place, kind, rng.choice(characters))
        if number not in places and mistyped != texts[number]:
            width = {"deletion": 0, "transposition": 2}.get(kind, 1)
            # As in the paper, a flag may be one character off.
            texts[number], places[number] = mistyped, range(place - 1, place + width + 2)
    return texts, places


def _ranked_hits(joins: Joins, texts: list[str], places: Places, peers: Peers | None) -> list[bool]:
    """Whether each flag finds a typo. A typo counts once, and so do neighbouring false flags."""
    flags = []
    for number, text in enumerate(texts):
        degrees = character_gaps(joins, text, peers)
        flags += [(-degrees[gap], number, int(gap)) for gap in np.flatnonzero(degrees)]
    hits = []
    judged: set[tuple[int, int]] = set()
    for _, number, gap in sorted(flags):
        if (number, gap) in judged:
            continue
        hits.append(gap in places.get(number, ()))
        around = places[number] if hits[-1] else (gap - 1, gap + 1)
        judged.update((number, other) for other in around)
    return hits
