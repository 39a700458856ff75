"""The KenLM models, and the tokens that they count."""

import string
from pathlib import Path

import kenlm

from corpus.models.manifest import ModelError, model_file
from corpus.models.paths import openable

FORWARD = "forward.klm"
BACKWARD = "backward.klm"
TAGS = "tags.klm"
LEMMAS = "lemmas.klm"
FRAMES = "frames.klm"
CHARACTER_ORDER = 4

Scores = list[tuple[float, int, bool]]
"""KenLM's log10 probability, n-gram length and unknown flag, for each token and then the end."""

# Which digit or letter it is says nothing about the grammar around it.
_CLASSES = str.maketrans(string.digits + string.ascii_letters + ",", "0" * 10 + "A" * 52 + "、")


def as_characters(sentence: str) -> str:
    """The sentence as the character models see it. Its length does not change."""
    return sentence.translate(_CLASSES)


def open_model(name: str, folder: Path) -> kenlm.Model:
    path = model_file(name, folder)
    config = kenlm.Config()
    config.load_method = kenlm.LoadMethod.LAZY  # mapped, so that processes share one copy
    try:
        return kenlm.Model(str(openable(path)), config)
    except OSError as error:
        raise ModelError(f"KenLM cannot open the model file {path}: {error}") from error


class CharacterModels:
    """The forward and backward 4-grams. Scores are log10, over text from `as_characters`."""

    def __init__(self, folder: Path) -> None:
        self.forward = open_model(FORWARD, folder)
        self.backward = open_model(BACKWARD, folder)

    def scores(self, text: str) -> Scores:
        """The forward model's, for a text as it was written."""
        return list(self.forward.full_scores(" ".join(as_characters(text))))


class WordModels:
    """The 5-gram over `Word.tag` and the 3-gram over `Word.key`."""

    def __init__(self, folder: Path) -> None:
        self.tags = open_model(TAGS, folder)
        self.lemmas = open_model(LEMMAS, folder)
