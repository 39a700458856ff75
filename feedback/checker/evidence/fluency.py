"""How much likelier the character 4-grams find a sentence once a candidate is applied."""

from collections.abc import Iterable
from functools import lru_cache
from operator import attrgetter

import kenlm

from corpus.models.ngrams import CHARACTER_ORDER, CharacterModels, as_characters
from feedback.checker.candidates.candidate import Candidate

_REACH = CHARACTER_ORDER - 1
_EDIT = attrgetter("start", "end", "replacement")


@lru_cache(maxsize=4096)
def _spaced(text: str) -> str:
    return "".join(character + " " for character in as_characters(text))


def _ratios(model: kenlm.Model, text: str, edits: Iterable[tuple[int, int, str]]) -> list[float]:
    """An edit changes only the n-grams that overlap it, so its window gives the whole ratio."""
    score, spaced = model.score, " ".join(as_characters(text)) + " "
    windows: dict[tuple[int, int], tuple[str, str, bool, bool, float]] = {}
    ratios = []
    for start, end, replacement in edits:
        if (window := windows.get((start, end))) is None:
            opens, closes = start < _REACH, end + _REACH > len(text)
            low, high = 0 if opens else 2 * (start - _REACH), 2 * (end + _REACH)
            left, right = spaced[low : 2 * start], spaced[2 * end : high]
            window = left, right, opens, closes, score(spaced[low:high], opens, closes)
            windows[start, end] = window
        left, right, opens, closes, before = window
        ratios.append(score(f"{left}{_spaced(replacement)}{right}", opens, closes) - before)
    return ratios


def add_forward(models: CharacterModels, text: str, candidates: list[Candidate]) -> None:
    ratios = _ratios(models.forward, text, map(_EDIT, candidates))
    for candidate, ratio in zip(candidates, ratios, strict=True):
        candidate.forward = ratio


def add_backward(models: CharacterModels, text: str, candidates: list[Candidate]) -> None:
    edits = ((len(text) - c.end, len(text) - c.start, c.replacement[::-1]) for c in candidates)
    ratios = _ratios(models.backward, text[::-1], edits)
    for candidate, ratio in zip(candidates, ratios, strict=True):
        candidate.backward = ratio
