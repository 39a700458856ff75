"""What each of the three methods makes of a sentence."""

from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from corpus.models.hashed import Floats
from corpus.models.joins import CHARACTERS, WORD_CLASSES, Joins
from corpus.models.kana_runs import KanaRuns
from corpus.models.manifest import model_folder
from corpus.models.ngrams import CharacterModels
from feedback.checker.opinions.costs import analyser_costs
from feedback.checker.opinions.negative_degree import Peers, character_gaps, word_class_gaps
from feedback.checker.opinions.rare_runs import rare_runs
from feedback.checker.sentence import Sentence


class Tables:
    def __init__(self, folder: Path) -> None:
        self.kana_runs = KanaRuns(folder)
        self.character_joins = Joins(CHARACTERS, folder)
        self.word_class_joins = Joins(WORD_CLASSES, folder)
        self.characters = CharacterModels(folder)


@cache
def open_tables(folder: Path) -> Tables:
    return Tables(folder)


class Oddness(NamedTuple):
    """One value for each character; higher is odder. A character takes the worse of its gaps."""

    rare_run: Floats
    """Kawano: from 0 to 1."""
    word_cost: Floats
    """Shimomura: over 1 is unusually high."""
    connection_cost: Floats
    unseen_join: Floats
    """Murata: log10(1 + the expected count of a pair of strings that is never seen)."""
    unseen_grammar: Floats
    """The same, over word classes."""


class Views:
    """Runs and word costs have a value for each character, the others for each gap."""

    def __init__(self, tables: Tables, sentence: Sentence, peers: Peers | None = None) -> None:
        self.rare_run, self.rare_plain_run = rare_runs(tables.kana_runs, sentence)
        self.word_cost, self.connection_cost = analyser_costs(sentence)
        self.unseen_join = character_gaps(tables.character_joins, sentence.text, peers)
        self.unseen_grammar = word_class_gaps(tables.word_class_joins, sentence)

    def by_character(self) -> Oddness:
        gaps = (self.connection_cost, self.unseen_join, self.unseen_grammar)
        return Oddness(self.rare_run, self.word_cost, *(np.maximum(g[:-1], g[1:]) for g in gaps))


def oddness(sentence: Sentence, peers: Peers | None = None) -> Oddness:
    return Views(open_tables(model_folder()), sentence, peers).by_character()
