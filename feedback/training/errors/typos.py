"""Typos (one character dropped, added, changed or swapped), and words that are misheard."""

import random
import unicodedata
from collections.abc import Sequence

from corpus.text.kana import is_hiragana
from feedback.checker.opinions.one_edit import KANA

KINDS = ("deletion", "insertion", "substitution", "transposition")
_ALIKE = (
    "あいうえお", "かきくけこ", "がぎぐげご", "さしすせそ", "たちつてと", "だでど", "なにぬねの",
    "ばびぶべぼ", "まみむめも", "らりるれろ", "ねれわ", "ぬめ", "さちき", "はほ", "いり", "すつ",
    "しち", "らだな", "やゃ", "ゆゅ", "よょ", "つっ", "ゅょ", "ずづ", "じぢ", "しつ", "そん",
)  # fmt: skip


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


def misspell(word: str, rng: random.Random, *, is_loanword: bool = False) -> str:
    """A word in hiragana as a learner mishears it: mostly its length, stops and voicing."""
    place = rng.randrange(len(word))
    before, kana, after = word[:place], word[place], word[place + 1 :]
    lengthening = "ーっ" if is_loanword else "うっんい"
    weak = [at for at, one in enumerate(word) if at and one in lengthening + "ー"]
    roll = rng.random()
    if weak and roll < 0.45:
        at = rng.choice(weak)
        return word[:at] + word[at + 1 :]
    if roll > 0.85 and len(word) > 1:
        return before + kana + rng.choice(lengthening) + after
    if roll > 0.78 and len(word) > 2:
        return before + after
    alike = [other for group in _ALIKE if kana in group for other in group if other != kana]
    plain = unicodedata.normalize("NFD", kana)[0]
    marked = (unicodedata.normalize("NFC", plain + mark) for mark in ("", "\u3099", "\u309a"))
    voicings = [other for other in marked if len(other) == 1 and other != kana]
    return before + rng.choice(rng.choice([voicings, voicings, alike]) or alike or [kana]) + after
