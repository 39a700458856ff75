"""Errors as pairs of what was written and what is right, and the matrix of those pairs."""

import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import product
from typing import NamedTuple

from django.utils.translation import gettext_lazy as _

from corpus.text.folding import fold
from corpus.text.spans import common_ends
from feedback.essays.models import Flag
from feedback.insights.conjugations import TA_SERIES
from feedback.insights.counting import Counted
from feedback.insights.uses import Use

KINDS = {
    "te-ta": _("て and た endings"),
    "particle": _("Particles"),
    "ending": _("Other endings"),
    "voicing": _("Voicing marks"),
}
MAX_SIDE = 12
"""The most rows, and the most columns, of a matrix."""

# In 0.1.0, a teacher's own correction was of the kind "other" unless she chose one.
_MAY_BE_PARTICLES = ("particle", "modifier", "extra-word", "other")
_PARTICLES = ("", *"はがをにでへともやのか", "から", "まで", "より", "だけ", "しか", "など")

Pair = tuple[str, str]
"""What was written, and what is right. Either may be empty."""


class Mixup(NamedTuple):
    kind: str
    wrong: str
    right: str
    error: Flag


def mixups(counts: Iterable[Counted], uses: Iterable[Use]) -> Iterator[Mixup]:
    """An error is of one kind at most."""
    endings = {use.error.pk: use for use in uses if use.error and use.written is not None}
    for error in (error for counted in counts for error in counted.errors):
        if error.fix is None:
            continue
        written, fix = fold(error.written).text, fold(error.fix).text
        if use := endings.get(error.pk):
            kind = "te-ta" if use.form in TA_SERIES else "ending"
            if use.written != use.ending:
                yield Mixup(kind, use.written or "", use.ending, error)
        elif error.category in _MAY_BE_PARTICLES and (pair := particle_pair(written, fix)):
            yield Mixup("particle", *pair, error)
        elif pair := voicing_pair(written, fix):
            yield Mixup("voicing", *pair, error)


def particle_pair(written: str, fix: str) -> Pair | None:
    """What a fix really changes: 学校に → 学校で puts で for に."""
    head, tail = common_ends(written, fix)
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
    head, _tail = common_ends(written, fix)
    return written[head], fix[head]


def _unvoiced(character: str) -> str:
    return unicodedata.normalize("NFD", character).rstrip("\u3099\u309a")


def right_endings(uses: Iterable[Use]) -> list[Use]:
    """For the diagonal of the て and た matrix."""
    return [use for use in uses if not use.error and use.form in TA_SERIES]


def sides(pairs: Counter[tuple[str, str]], diagonal: Iterable[str]) -> tuple[list[str], list[str]]:
    """The rows (written) and columns (right) with most errors, in one order for both."""
    wrongs: Counter[str] = Counter()
    rights: Counter[str] = Counter()
    for (wrong, right), number in pairs.items():
        wrongs[wrong] += number
        rights[right] += number
    columns = [right for right, _number in rights.most_common(MAX_SIDE)]
    rows = {wrong for wrong, _number in wrongs.most_common(MAX_SIDE)}
    rows.update(set(columns).intersection(diagonal))
    others = [wrong for wrong, _number in wrongs.most_common() if wrong not in columns]
    return [text for text in (*columns, *others) if text in rows], columns
