"""What a whole essay says about its findings: how faulty it is, and how hard."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace

from corpus.models.ngrams import as_characters
from feedback.checker.candidates.candidate import Candidate
from feedback.checker.evidence.essay import solitude
from feedback.checker.models import Models
from feedback.checker.sentence import Sentence

SURE = 0.6
_USUAL = 0.012
"""Sure errors for each character, in learners' essays."""
_TRUST = 200
"""It takes this many characters for an essay's own share to count as much as the usual one."""


_EASY, _HARD = -1.05, -1.28
"""The 4-gram's mean log10 probability of a character."""


def density(scores: Iterable[float], length: int) -> float:
    """ln of how many times the usual number of sure errors a text has.

    In an essay with many, a doubtful place is more often an error too.
    """
    sure = sum(score > SURE for score in scores)
    is_an_essay = 1 - solitude(length)
    return is_an_essay * math.log((sure + _TRUST * _USUAL) / ((length + _TRUST) * _USUAL))


def shifted(candidates: list[Candidate], shift: float) -> list[Candidate]:
    """Copies, since another profile may share the originals."""
    if not shift:
        return candidates
    factor = math.exp(shift)
    return [replace(c, score=c.score * factor / (1 + c.score * (factor - 1))) for c in candidates]


def hardness(models: Models, sentences: Sequence[Sentence]) -> float:
    """From 0 to 1. Where the wording is far from the corpus, a teacher often rewrites instead."""
    scores = (models.characters.forward.score(" ".join(as_characters(s.text))) for s in sentences)
    mean: float = sum(scores) / sum(len(one.text) + 1 for one in sentences) if sentences else _EASY
    return min(max((_EASY - mean) / (_EASY - _HARD), 0), 1)
