"""Kawano: a run of hiragana is suspect where one of its 4-grams is rare."""

import numpy as np

from corpus.models.hashed import Floats
from corpus.models.kana_runs import ORDER, THRESHOLDS, KanaRuns, without_symbols
from corpus.models.outlines import kana_outline, kana_outline_of
from feedback.checker.sentence import Sentence

OBJECTS_FROM = 1 / len(THRESHOLDS) / ORDER
"""What one 4-gram seen twice or less, the paper's threshold, gives each of its characters."""

_SHARE = np.full(ORDER, 1 / ORDER / len(THRESHOLDS))


def rare_runs(table: KanaRuns, sentence: Sentence) -> tuple[Floats, Floats]:
    """For each character, the mean rarity (0 to 1) of the 4-grams that hold it.

    The first array is with part-of-speech symbols, the second of hiragana alone.
    """
    outline = kana_outline_of(sentence.words)
    if len(outline) < ORDER:
        return np.zeros(len(sentence.text)), np.zeros(len(sentence.text))
    widths = [width for word in sentence.words for width in kana_outline(word)[1]]
    both = table.rarity(outline + without_symbols(outline)).astype(np.float64)
    grams = len(outline) - ORDER + 1
    tagged, plain = (
        np.convolve(rarity, _SHARE)[1:-1].repeat(widths) for rarity in (both[:grams], both[-grams:])
    )
    return tagged, plain
