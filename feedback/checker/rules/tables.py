"""The model-written tables of word knowledge in `rules/words/`. docs/rules.md has their columns."""

from functools import cache
from typing import NamedTuple

from feedback.checker.rules.rulebook import RULES

Words = tuple[str, str]
"""The same thing in English and in easy Japanese."""


class Collocation(NamedTuple):
    nouns: list[str]
    particle: str
    wrong: list[str]
    right: str


class Valency(NamedTuple):
    predicate: str
    particle: str
    wrong: list[str]
    role: Words
    nouns: list[str]


class Homophone(NamedTuple):
    spelling: str
    gloss: Words
    neighbours: tuple[str, ...]


class Confusion(NamedTuple):
    wrong: str
    right: str
    difference: Words


def _rows(name: str) -> list[list[str]]:
    lines = (RULES / "words" / f"{name}.tsv").read_text("utf-8").splitlines()
    return [line.split("\t") for line in lines if line and not line.startswith("#")]


@cache
def collocations() -> list[Collocation]:
    return [
        Collocation(nouns.split(), particle, wrong.split(), right)
        for nouns, particle, wrong, right in _rows("collocations")
    ]


@cache
def valencies() -> list[Valency]:
    return [
        Valency(predicate, particle, wrong.split(), (role, role_ja), nouns.split())
        for predicate, particle, wrong, role, role_ja, nouns in _rows("valency")
    ]


@cache
def homophones() -> list[tuple[str, list[Homophone]]]:
    """Each reading, with its spellings."""
    return [(reading, list(map(_homophone, cells))) for reading, *cells in _rows("homophones")]


def _homophone(cell: str) -> Homophone:
    spelling, gloss, gloss_ja, neighbours = cell.split("=")
    return Homophone(spelling, (gloss, gloss_ja), tuple(neighbours.split()))


@cache
def confusions() -> list[Confusion]:
    return [Confusion(wrong, right, (en, ja)) for wrong, right, en, ja in _rows("confusions")]


@cache
def verb_pairs() -> list[list[str]]:
    """An intransitive verb, its transitive partner, and the readings of both."""
    return _rows("transitivity")
