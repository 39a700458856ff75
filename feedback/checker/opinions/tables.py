"""The second opinions' models, opened once for each model folder."""

from functools import cache
from pathlib import Path

from corpus.joins import CHARACTERS, WORD_CLASSES, Joins
from corpus.kana_runs import KanaRuns
from corpus.ngrams import CharacterModels


class Tables:
    def __init__(self, folder: Path) -> None:
        self.kana_runs = KanaRuns(folder)
        self.character_joins = Joins(CHARACTERS, folder)
        self.word_class_joins = Joins(WORD_CLASSES, folder)
        self.characters = CharacterModels(folder)


@cache
def open_tables(folder: Path) -> Tables:
    return Tables(folder)
