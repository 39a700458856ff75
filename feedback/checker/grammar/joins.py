"""Joins that the analyser accepts, as classical Japanese or by chance, but that are wrong."""

from collections.abc import Sequence
from itertools import pairwise

from corpus.morphology import Word

_VOICED_ROWS = ("五段-ガ", "五段-ナ", "五段-バ", "五段-マ")


def count_bad_joins(words: Sequence[Word]) -> int:
    return sum(_is_bad(word, after) for word, after in pairwise(words) if word.conjugation)


def _is_bad(word: Word, after: Word) -> bool:
    if word.conjugation in ("形容詞", "助動詞-ナイ", "助動詞-タイ", "助動詞-タ", "助動詞-マス"):
        return after.surface == "でし" and word.surface != "ませ"
    is_te = after.conjugation == "助動詞-タ" or (after.lemma == "て" and after.pos2 == "接続助詞")
    if not is_te or not word.conjugation.startswith("五段"):
        return False
    if "音便" not in word.form:
        return not word.conjugation.startswith("五段-サ")
    return word.conjugation.startswith(_VOICED_ROWS) != after.surface.startswith(("で", "だ"))
