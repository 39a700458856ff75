"""The single kana edits near a place, by how much likelier they make the sentence."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

import kenlm
import numpy as np

from corpus.models.hashed import Floats
from corpus.models.ngrams import CHARACTER_ORDER, as_characters
from corpus.text.kana import is_hiragana
from corpus.text.spans import Edit

KANA = [chr(code) for code in range(ord("ぁ"), ord("ん") + 1) if chr(code) not in "ゎゐゑ"]
_SPACED = [kana + " " for kana in KANA]
_TRIED = 10
"""How many kana are tried at each place, unless more are asked for: the likeliest there."""


@dataclass(frozen=True, slots=True)
class KanaEdit(Edit):
    gain: float
    """log10 of how much likelier the forward 4-gram finds the edited sentence."""


def best_edits(model: kenlm.Model, text: str, place: int, tried: int = _TRIED) -> list[KanaEdit]:
    """The best deletion, insertion, substitution or swap beside `place`, and its runner-up."""
    first, last = max(place - 1, 0), min(place + 2, len(text))
    reach = CHARACTER_ORDER - 1
    low, high = max(first - reach, 0), last + reach
    opens, closes = first < reach, high > len(text)
    plain = as_characters(text)
    spaced = " ".join(plain[low:high]) + " "
    before = model.score(spaced, opens, closes)
    edits = {}  # by result: doubling a kana on its left or on its right is one edit
    for start, end, replacements in _changes(model, plain, first, last, tried):
        left, right = spaced[: 2 * (start - low)], spaced[2 * (end - low) :]
        edits.update({left + new + right: (start, end, new) for new in replacements})
    edits.pop(spaced, None)
    best = sorted([(model.score(edited, opens, closes), edited) for edited in edits])[:-3:-1]
    chosen = [(score - before, *edits[edited]) for score, edited in best]
    return [KanaEdit(start, end, new.replace(" ", ""), gain) for gain, start, end, new in chosen]


def _changes(
    model: kenlm.Model, text: str, first: int, last: int, tried: int
) -> Iterator[tuple[int, int, list[str]]]:
    """Each span and what may replace it, with a space after each kana as KenLM reads them."""
    for start in range(first, last + 1):
        before = text[start - 1 : start]
        yield start, start, _likely_between(model, before, text[start : start + 1])[:tried]
        if start < last and is_hiragana(text[start]):
            after = text[start + 1 : start + 2]
            yield start, start + 1, ["", *_likely_between(model, before, after)[:tried]]
            if start + 1 < last and is_hiragana(text[start + 1]):
                yield start, start + 2, [f"{text[start + 1]} {text[start]} "]


@lru_cache(maxsize=4096)
def _likely_between(model: kenlm.Model, before: str, after: str) -> list[str]:
    scores = _following(model, before) + _preceding(model, after)
    return [_SPACED[index] for index in np.argsort(-scores).tolist()]


@lru_cache(maxsize=2048)
def _following(model: kenlm.Model, character: str) -> Floats:
    return np.array([model.score(f"{character} {kana}", not character, False) for kana in KANA])


@lru_cache(maxsize=2048)
def _preceding(model: kenlm.Model, character: str) -> Floats:
    pairs = [model.score(f"{kana} {character}", False, not character) for kana in KANA]
    return np.array(pairs) - _alone(model)


@lru_cache(maxsize=4)
def _alone(model: kenlm.Model) -> Floats:
    return np.array([model.score(kana, False, False) for kana in KANA])
