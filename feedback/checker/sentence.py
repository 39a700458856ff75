"""One folded sentence, with its analysis."""

from bisect import bisect_right
from functools import cached_property
from itertools import accumulate

from corpus.models.frames import Frame, find_frames
from corpus.text.morphology import Word, analyse

_PREDICATES = ("動詞", "助動詞")


class Sentence:
    """The text is analysed only when something asks for its words."""

    def __init__(self, text: str) -> None:
        self.text = text

    @cached_property
    def _analysis(self) -> tuple[list[Word], int]:
        return analyse(self.text)

    @cached_property
    def words(self) -> list[Word]:
        return self._analysis[0]

    @property
    def cost(self) -> int:
        """How unlikely the analyser finds its own reading."""
        return self._analysis[1]

    @cached_property
    def offsets(self) -> list[int]:
        """Where each word starts, and last the length of the text."""
        return list(accumulate((len(word.surface) for word in self.words), initial=0))

    @cached_property
    def word_starting_at(self) -> dict[int, Word]:
        return dict(zip(self.offsets, self.words, strict=False))

    @cached_property
    def frames(self) -> dict[int, Frame]:
        """By the place where the noun ends."""
        return {self.offsets[index + 1]: frame for index, frame in find_frames(self.words).items()}

    def is_boundary(self, position: int) -> bool:
        return position in self.word_starting_at or position == len(self.text)

    def index_at(self, position: int) -> int:
        """The word that holds this character, or the nearest one."""
        return min(max(bisect_right(self.offsets, position) - 1, 0), len(self.words) - 1)

    def slot_at(self, position: int) -> int:
        """Like `index_at`, but the end of the text comes after the last word."""
        return bisect_right(self.offsets, position) - 1

    def clause_before(self, position: int) -> str:
        """The text from the end of the previous clause up to `position`."""
        index = self.index_at(position)
        # Step back over this predicate's own chain, such as 食べ+て+い+ます.
        while index and _is_predicate(self.words[index - 1]):
            index -= 1
        while index and not _is_predicate(self.words[index - 1]):
            index -= 1
        return self.text[self.offsets[index] : position]


def _is_predicate(word: Word) -> bool:
    # The analyser takes some particles for forms of the copula.
    is_particle = word.surface in ("な", "に", "で")
    return (word.pos in _PREDICATES and not is_particle) or word.pos2 == "接続助詞"
