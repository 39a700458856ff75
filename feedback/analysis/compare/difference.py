"""One edit in its sentence, with the words that it takes out and puts in."""

import re
from functools import cached_property
from typing import NamedTuple

from corpus.text.folding import fold
from corpus.text.morphology import Word
from corpus.text.spans import Edit, common_ends
from feedback.checker.explanations.reasons.change import Change, word_at
from feedback.checker.models import load_models
from feedback.checker.sentence import Sentence

_REACH = 30
_END = re.compile("[。!?\n]")


class Place(NamedTuple):
    """An edit and the rest of its sentence, folded."""

    head: str
    old: str
    new: str
    tail: str


def place_of(corrected: str, undo: Edit) -> Place:
    """`undo` is the edit that turns the corrected text back. All else in that text is right."""
    return Place(
        _END.split(fold(corrected[max(undo.start - _REACH, 0) : undo.start]).text)[-1],
        _plain(undo.replacement),
        _plain(corrected[undo.start : undo.end]),
        _END.split(fold(corrected[undo.end : undo.end + _REACH]).text)[0],
    )


class Difference:
    def __init__(self, place: Place) -> None:
        self.head, self.old, self.new, self.tail = place
        self.written = Sentence(self.head + self.old + self.tail)
        self.fixed = Sentence(self.head + self.new + self.tail)

    @cached_property
    def change(self) -> Change:
        """The fewest characters that differ."""
        edit = Edit(len(self.head), len(self.head) + len(self.old), self.new)
        return Change(load_models(), self.written, edit, self.fixed)

    @cached_property
    def _shared(self) -> tuple[int, int]:
        surfaces = ([word.surface for word in one.words] for one in (self.written, self.fixed))
        return common_ends(*surfaces)

    @cached_property
    def old_words(self) -> list[Word]:
        """As the analyser reads them, which is badly if they are no words."""
        return self._differing(self.written)

    @cached_property
    def new_words(self) -> list[Word]:
        return self._differing(self.fixed)

    @cached_property
    def texts(self) -> tuple[str, str]:
        """Of `old_words` and `new_words`."""
        old, new = ("".join(w.surface for w in side) for side in (self.old_words, self.new_words))
        return old, new

    def _differing(self, sentence: Sentence) -> list[Word]:
        head, tail = self._shared
        return sentence.words[head : len(sentence.words) - tail]

    @property
    def index(self) -> int:
        """Of the first word that differs, in either sentence."""
        return self._shared[0]

    @property
    def previous(self) -> Word:
        return word_at(self.fixed, self.index - 1)

    @property
    def following(self) -> Word:
        return word_at(self.fixed, len(self.fixed.words) - self._shared[1])


def _plain(text: str) -> str:
    return fold(text).text.replace("\n", "")
