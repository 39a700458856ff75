"""Making one question of each kind from an item, without repeating a sentence."""

import random
import re
from collections.abc import Iterable, Sequence
from functools import lru_cache

from rapidfuzz import fuzz, process

from corpus.text.folding import fold
from corpus.text.readings import to_kana
from feedback.drills.lines import Line
from feedback.drills.making.bank import bank_of, form_of
from feedback.drills.making.items import Item
from feedback.drills.making.material import Material
from feedback.drills.models import Kind, Question

SHORT_LIST = 4
LONG_LIST = 6
FEWEST_OPTIONS, MOST_OPTIONS = 3, 4
LENGTH_SLACK = 3
"""No sentence of a list is longer, or shorter, than all the others by more characters than this."""
_NEARLY_THE_SAME = 80
_MOST_CANDIDATES = 60
_EXTREME_KEYS_KEPT = 0.5
_CLOSED_CLASSES = ("particle", "word-choice")
"""In these the form is the whole word, so a list must show the same word several times."""


@lru_cache(maxsize=20_000)
def sound_of(text: str) -> str:
    """The same for a text in kanji and in kana."""
    return re.sub(r"\W", "", to_kana(fold(text).text))


def _is_among(sentence: str, sounds: list[str]) -> bool:
    """A revised draft holds sentences that are nearly, but not quite, those of the first."""
    sound = sound_of(sentence)
    near = process.extractOne(sound, sounds, scorer=fuzz.ratio, score_cutoff=_NEARLY_THE_SAME)
    return near is not None or any(sound in other or other in sound for other in sounds if other)


class Composer:
    def __init__(
        self,
        material: Material,
        rng: random.Random,
        used: Iterable[Line] = (),
        reserved: Sequence[Item] = (),
    ) -> None:
        """`reserved` items are for the class's errors, and no list takes them as companions."""
        self._material, self._rng = material, rng
        self._used = [sound_of(line.corrected) for line in used]
        self._own_answers = {item.right for item in reserved}
        self._own_sounds = [sound_of(item.sentence) for item in reserved]

    def count_unused(self, items: Iterable[Item]) -> int:
        return sum(not _is_among(item.sentence, self._used) for item in items)

    def compose(self, kind: str, item: Item) -> Question | None:
        """A question about the item, unsaved. None if no fair one can be made."""
        if not item.wrongs or not self._may_use(item.line(item.right)):
            return None
        question = Question(kind=kind, category=item.category, error_id=item.flag)
        if kind == Kind.GAP:
            question.options = [item.right, *self._material.wrongs_of(item)][:MOST_OPTIONS]
            self._rng.shuffle(question.options)
            lines = [item.line(item.right)] if len(question.options) >= FEWEST_OPTIONS else []
        elif kind == Kind.REPAIR:
            lines = [item.line(item.wrongs[0])] if item.typed else []
        else:
            question.form, lines = ("", []) if item.stands_alone else self._list(kind, item)
        if not lines:
            return None
        self._rng.shuffle(lines)
        for number, line in enumerate(lines, start=1):
            line.number = number
        question.set_lines(lines)
        self._used += [sound_of(line.corrected) for line in lines]
        return question

    def _list(self, kind: str, item: Item) -> tuple[str, list[Line]]:
        """The item's error, among sentences that show the same form."""
        size = LONG_LIST if kind == Kind.ALL_WRONG else SHORT_LIST
        wrong_counts: dict[str, int] = {Kind.ONE_WRONG: 1, Kind.ONE_RIGHT: size - 1}
        wrong_count = wrong_counts.get(kind) or self._rng.randint(1, size - 2)
        for wrong in item.wrongs[:1] if item.flag else item.wrongs:
            if (form := form_of(item.category, wrong)) is not None:
                lines = self._companions(item, wrong, form, wrong_count, size)
                if lines and _lengths_tell_nothing(lines) and self._keeps(kind, lines):
                    return form, lines
        return "", []

    def _keeps(self, kind: str, lines: list[Line]) -> bool:
        """A long sentence has only shorter companions, and a short one only longer."""
        first, *others = (len(str(line)) for line in lines)
        is_extreme = not min(others) <= first <= max(others)
        stands_out = kind == Kind.ONE_WRONG and not lines[0].essay and is_extreme
        return not stands_out or self._rng.random() < _EXTREME_KEYS_KEPT

    def _companions(
        self, item: Item, wrong: str, form: str, wrong_count: int, size: int
    ) -> list[Line]:
        lines = [item.line(wrong)]
        rights, wrongs = self._uses(item.category, form)
        # Lengths gather round a point near the first line's, so its own rank is left to chance.
        centre = len(str(lines[0])) + self._rng.uniform(-4, 4)
        for pool, total in ((wrongs, wrong_count), (rights, size)):
            pool.sort(key=lambda line: abs(len(str(line)) - centre))
            for line in pool[:_MOST_CANDIDATES]:
                if len(lines) < total and self._can_join(line, lines, item.category):
                    lines.append(line)
            if len(lines) < total:
                return []
        return lines

    def _uses(self, category: str, form: str) -> tuple[list[Line], list[Line]]:
        """Built-in lines, right and wrong, whose marked part has this form, shuffled."""
        rights, wrongs = [], []
        items = bank_of(category)
        for item in self._rng.sample(items, len(items)):
            if form_of(category, item.right) == form:
                rights.append(item.line(item.right))
            if fitting := [wrong for wrong in item.wrongs if form_of(category, wrong) == form]:
                wrongs.append(item.line(fitting[0]))
        return rights, wrongs

    def _may_use(self, line: Line, beside: Iterable[Line] = ()) -> bool:
        sounds = self._used + [sound_of(other.corrected) for other in beside]
        return not _is_among(line.corrected, sounds)

    def _takes_an_errors_place(self, line: Line, category: str) -> bool:
        """A drill repeats no sentence or answer, so these are left to the class's errors."""
        is_own_word = category not in _CLOSED_CLASSES and line.right in self._own_answers
        return (line.is_wrong and is_own_word) or _is_among(line.corrected, self._own_sounds)

    def _can_join(self, line: Line, lines: list[Line], category: str) -> bool:
        if not self._may_use(line, beside=lines) or self._takes_an_errors_place(line, category):
            return False
        if category in _CLOSED_CLASSES:
            return True
        return not any(_shows_the_fix(line, o) or _shows_the_fix(o, line) for o in lines)


def _shows_the_fix(line: Line, other: Line) -> bool:
    """Also true of one word marked twice, which would make a dull list."""
    return line.right == other.right or (other.is_wrong and other.right in str(line))


def _lengths_tell_nothing(lines: list[Line]) -> bool:
    lengths = sorted(len(str(line)) for line in lines)
    return max(lengths[1] - lengths[0], lengths[-1] - lengths[-2]) <= LENGTH_SLACK
