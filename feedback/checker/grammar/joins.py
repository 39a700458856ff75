"""Wrong joins of a stem and an ending: those that learners make, and those the analyser accepts."""

from collections.abc import Sequence
from itertools import pairwise

from corpus.text.morphology import Word
from feedback.checker.grammar.conjugation import ENDINGS, U_VERBS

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


_IRREGULAR = {
    "suru": ("し", "す", "する", "しっ", "しり", "すり", "しる", "すっ", "しい", "さ"),
    "kuru": ("き", "く", "こ", "くる", "きっ", "くり", "くっ", "くら", "きり", "きら", "きる"),
    "aru": ("あ", "ある", "あり", "あら", "あっ", "あい", "ありっ"),
    "ru-verb": ("", "る", "り", "ら", "っ", "ん", "い", "し", "れ", "りっ", "るっ"),
    "kuru-kanji": ("", "る", "り", "ら", "っ", "い", "き", "く", "こ"),
}


def joins(group: str) -> tuple[str, ...]:
    """Right and wrong alike: each is right before some ending, or for some other verb."""
    if group in _IRREGULAR:
        return _IRREGULAR[group]
    endings = ENDINGS[group]
    if "masu-stem" not in endings:
        return ()
    dictionary, masu = (
        endings["dictionary"],
        U_VERBS[f"u-verb-{endings['dictionary']}"]["masu-stem"],
    )
    own = (endings["nai-stem"], masu, dictionary, masu + "っ", dictionary + "っ", masu + "い")
    borrowed = (
        "",
        "っ",
        "ん",
        "い",
        "し",
        "り",
        "る",
        "っい",
        masu + "ん",
        masu + "し",
        masu + "り",
    )
    vowel = ("あ",) if dictionary == "う" else ()
    return tuple(dict.fromkeys((*own, *borrowed, *vowel)))
