"""The models of one folder. Each loads on first use."""

from functools import cache, cached_property
from pathlib import Path

from corpus.models.dictionary import Dictionary
from corpus.models.frames import FrameModel
from corpus.models.manifest import model_folder
from corpus.models.ngrams import CharacterModels, WordModels
from corpus.models.particles import ParticleModel
from corpus.models.tagger import Tagger
from feedback.checker.grammar.kana_forms import KanaForms
from feedback.checker.grammar.vocabulary import Vocabulary


class Models:
    def __init__(self, folder: Path) -> None:
        self.folder = folder

    @cached_property
    def characters(self) -> CharacterModels:
        return CharacterModels(self.folder)

    @cached_property
    def words(self) -> WordModels:
        return WordModels(self.folder)

    @cached_property
    def frames(self) -> FrameModel:
        return FrameModel(self.folder)

    @cached_property
    def particles(self) -> ParticleModel:
        return ParticleModel(self.folder)

    @cached_property
    def dictionary(self) -> Dictionary:
        return Dictionary(self.folder)

    @cached_property
    def tagger(self) -> Tagger:
        return Tagger(self.folder, self.dictionary)

    @cached_property
    def kana_forms(self) -> KanaForms:
        return KanaForms(self.dictionary, self.vocabulary)

    @cached_property
    def vocabulary(self) -> Vocabulary:
        return Vocabulary(self.folder)


@cache
def _models_in(folder: Path) -> Models:
    return Models(folder)


def load_models() -> Models:
    return _models_in(model_folder())
