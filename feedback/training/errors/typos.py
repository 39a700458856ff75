"""Typos: one character dropped, added, changed, or swapped with the next."""

import random
from collections.abc import Sequence

from corpus.text.kana import is_hiragana
from feedback.checker.opinions.one_edit import KANA

KINDS = ("deletion", "insertion", "substitution", "transposition")


def typo_at(text: str, place: int, kind: str, character: str) -> str:
    before, here, after = text[:place], text[place], text[place + 1 :]
    changed = {
        "deletion": after,
        "insertion": character + here + after,
        "substitution": character + after,
        "transposition": after[:1] + here + after[1:],
    }
    return before + changed[kind]


def kana_typo(
    text: str, kind: str, rng: random.Random, places: Sequence[int] | None = None
) -> tuple[str, int] | None:
    """The text with one typo among its hiragana, and the place; None if there is no room."""
    usable = [
        place
        for place in (range(len(text)) if places is None else places)
        if is_hiragana(text[place]) and (kind != "transposition" or _can_swap(text, place))
    ]
    if not usable:
        return None
    place = rng.choice(usable)
    kana = rng.choice([kana for kana in KANA if kana != text[place]])
    return typo_at(text, place, kind, kana), place


def _can_swap(text: str, place: int) -> bool:
    following = text[place + 1 : place + 2]
    return is_hiragana(following) and following != text[place]
