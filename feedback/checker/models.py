"""The models of one folder, and the rules compiled against them. Each loads on first use."""

from functools import cache, cached_property
from pathlib import Path

from corpus.frames import FrameModel
from corpus.manifest import model_folder
from corpus.ngrams import CharacterModels, WordModels
from corpus.particles import ParticleModel
from feedback.checker.grammar.vocabulary import Vocabulary
from feedback.checker.proposers.loanwords import Loanwords
from feedback.checker.proposers.matcher import Matcher
from feedback.checker.proposers.okurigana import Okurigana
from feedback.checker.proposers.swaps import VerbSwaps
from feedback.checker.ranking.ranker import Ranker, read_ranker
from feedback.checker.rulebook import rules_of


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
