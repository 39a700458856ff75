"""What a fix really changes: 学校に → 学校で puts で for に."""

import unicodedata
from itertools import product

from feedback.drills.making.corrections import shared_ends

Pair = tuple[str, str]
"""What was written, and what is right. Either may be empty."""

_PARTICLES = ("", *"はがをにでへともやのか", "から", "まで", "より", "だけ", "しか", "など")


def particle_pair(written: str, fix: str) -> Pair | None:
    head, tail = shared_ends(written, fix)
    # まで and で share a kana, which the least change leaves out.
    for left, right in product((head, max(head - 1, 0)), (tail, max(tail - 1, 0))):
        wrong, correct = written[left : len(written) - right], fix[left : len(fix) - right]
        if wrong != correct and wrong in _PARTICLES and correct in _PARTICLES:
            return wrong, correct
    return None


def voicing_pair(written: str, fix: str) -> Pair | None:
    """The first kana that differs, if the two differ in nothing but ゛ and ゜."""
    if written == fix or [*map(_unvoiced, written)] != [*map(_unvoiced, fix)]:
        return None
    head, _tail = shared_ends(written, fix)
    return written[head], fix[head]


def _unvoiced(character: str) -> str:
    return unicodedata.normalize("NFD", character).rstrip("\u3099\u309a")
