"""One folded sentence, with its analysis."""

from bisect import bisect_right
from functools import cached_property
from itertools import accumulate

from corpus.morphology import Word, analyse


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

    @cached_property
    def offsets(self) -> list[int]:
        """Where each word starts, and last the length of the text."""
        return list(accumulate((len(word.surface) for word in self.words), initial=0))

    def index_at(self, position: int) -> int:
        """The word that holds this character, or the nearest one."""
        return min(max(bisect_right(self.offsets, position) - 1, 0), len(self.words) - 1)
