"""Kanji that are wrong in any sentence, in a way that a student can see."""

import re
from collections.abc import Iterator
from functools import cache

from corpus.models.character_forms import FOREIGN, read_character_forms
from corpus.models.dictionary import BEGINNERS
from corpus.text.kana import KANJI, has_kanji
from feedback.checker.models import load_models

_COMPOUND = re.compile(f"[{KANJI}]{{2,}}")
# Chinese forms that differ from the Japanese by a hair, or that a Japanese font draws the same.
_NEAR_TWINS = frozenset("步每晚黑查别污宫德惠说况凉减净决吕黄绿录虚强将争画写温户内册收角")


def is_wrong_kanji(wrong: str, right: str) -> bool:
    """A simplified form, or a compound that is no word. 力 for カ is neither, and invisible."""
    if len(wrong) != len(right):
        return False
    changes = [pair for pair in zip(wrong, right, strict=True) if pair[0] != pair[1]]
    if not changes or not all(has_kanji(a) and has_kanji(b) for a, b in changes):
        return False
    forms = read_character_forms(load_models().folder).forms
    variants = [(a, forms[a]) for a, b in changes if a in forms and b in forms[a].japanese]
    if variants:
        # An old form is right in a name, and often differs by a single stroke.
        return any(
            form.is_simplified and form.standing == FOREIGN and written not in _NEAR_TWINS
            for written, form in variants
        )
    is_a_slip = sorted(wrong) == sorted(right) or all(_are_alike(*pair) for pair in changes)
    return is_a_slip and _spoils_a_compound(wrong, right)


def _are_alike(written: str, meant: str) -> bool:
    """In shape or sound. Other kanji may make a word that the dictionary happens to lack."""
    return any(load_models().dictionary.likeness(written, meant))


def _spoils_a_compound(wrong: str, right: str) -> bool:
    dictionary = load_models().dictionary
    return any(
        word[0] in dictionary.by_spelling and not dictionary.is_word(wrong[slice(*word.span())])
        for word in _COMPOUND.finditer(right)
    )


def with_like_kanji(word: str) -> Iterator[str]:
    """A compound with one kanji changed for a beginners' kanji of like shape, making no word."""
    kanji = load_models().dictionary.kanji
    for place, meant in enumerate(word):
        for other in kanji[meant].look_alikes if meant in kanji else "":
            made = word[:place] + other + word[place + 1 :]
            if other in _beginners_kanji() and is_wrong_kanji(made, word):
                yield made


@cache
def _beginners_kanji() -> frozenset[str]:
    words = load_models().dictionary.headwords
    return frozenset("".join(word.spelling for word in words if word.level > BEGINNERS))
