"""How much likelier the character 4-grams find a sentence once a candidate is applied."""

from functools import lru_cache

import kenlm

from corpus.models.ngrams import CHARACTER_ORDER, CharacterModels, as_characters
from feedback.checker.candidates.candidate import Candidate

_REACH = CHARACTER_ORDER - 1


@lru_cache(maxsize=4096)
def _spaced(text: str) -> str:
    return "".join(character + " " for character in as_characters(text))


class _Direction:
    """An edit changes only the n-grams that overlap it, so its window gives the whole ratio."""

    def __init__(self, model: kenlm.Model, text: str) -> None:
        self._score = model.score
        self._spaced = " ".join(as_characters(text)) + " "
        self._length = len(text)
        self._windows: dict[tuple[int, int], tuple[str, str, bool, bool, float]] = {}

    def ratio(self, start: int, end: int, replacement: str) -> float:
        window = self._windows.get((start, end)) or self._window(start, end)
        left, right, opens, closes, before = window
        return self._score(left + _spaced(replacement) + right, opens, closes) - before

    def _window(self, start: int, end: int) -> tuple[str, str, bool, bool, float]:
        low, high = 2 * max(start - _REACH, 0), 2 * (end + _REACH)
        opens, closes = start < _REACH, end + _REACH > self._length
        before = self._score(self._spaced[low:high], opens, closes)
        window = self._spaced[low : 2 * start], self._spaced[2 * end : high], opens, closes, before
        self._windows[start, end] = window
        return window


def add_forward(models: CharacterModels, text: str, candidates: list[Candidate]) -> None:
    ratio = _Direction(models.forward, text).ratio
    for candidate in candidates:
        candidate.forward = ratio(candidate.start, candidate.end, candidate.replacement)


def add_backward(models: CharacterModels, text: str, candidates: list[Candidate]) -> None:
    ratio, length = _Direction(models.backward, text[::-1]).ratio, len(text)
    for candidate in candidates:
        start, end = length - candidate.end, length - candidate.start
        candidate.backward = ratio(start, end, candidate.replacement[::-1])
