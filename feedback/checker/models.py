"""The models of one folder, and the rules compiled against them. Each loads on first use."""

from functools import cache, cached_property
from pathlib import Path

from corpus.models.frames import FrameModel
from corpus.models.manifest import model_folder
from corpus.models.ngrams import CharacterModels, WordModels
from corpus.models.particles import ParticleModel
from feedback.checker.candidates.loanwords import Loanwords
from feedback.checker.candidates.matcher import Matcher
from feedback.checker.candidates.okurigana import Okurigana
from feedback.checker.candidates.swaps import VerbSwaps
from feedback.checker.decision.ranker import Ranker, read_ranker
from feedback.checker.grammar.vocabulary import Vocabulary
from feedback.checker.rules.rulebook import rules_of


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
    def vocabulary(self) -> Vocabulary:
        return Vocabulary(self.folder)

    @cached_property
    def ranker(self) -> Ranker:
        return read_ranker(self.folder)

    @cached_property
    def core_matcher(self) -> Matcher:
        return Matcher(rules_of("core"))

    @cached_property
    def matcher(self) -> Matcher:
        return Matcher([*rules_of("endings"), *rules_of("core")])

    @cached_property
    def word_matchers(self) -> tuple[VerbSwaps, Loanwords, Okurigana]:
        vocabulary = self.vocabulary
        swaps = VerbSwaps(rules_of("verbs"), vocabulary)
        return swaps, Loanwords(vocabulary), Okurigana(vocabulary)


@cache
def _models_in(folder: Path) -> Models:
    return Models(folder)


def load_models() -> Models:
    return _models_in(model_folder())
