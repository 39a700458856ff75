"""Words and spans in their places in an essay. Offsets count code points, end exclusive."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from corpus.text.folding import fold
from corpus.text.morphology import Word, split_words
from corpus.text.sentences import sentence_spans

Span = tuple[int, int]


class Placed(NamedTuple):
    word: Word
    start: int
    end: int


def words_by_sentence(text: str) -> Iterator[list[Placed]]:
    folded = fold(text)
    for place, stop in sentence_spans(folded.text):
        sentence = []
        for word in split_words(folded.text[place:stop]):
            end = place + len(word.surface)
            sentence.append(Placed(word, *folded.original_span(place, end)))
            place = end
        yield sentence


class Cover:
    """A set of places in a text, which says quickly whether a span touches any."""

    def __init__(self, text: str, spans: Iterable[Span] = ()) -> None:
        self._covered = bytearray(len(text))
        for start, end in spans:
            self._covered[start:end] = b"\1" * (end - start)

    def remove(self, start: int, end: int) -> None:
        self._covered[start:end] = bytes(end - start)

    def touches(self, start: int, end: int) -> bool:
        return self._covered.find(1, start, end) >= 0

    def __iter__(self) -> Iterator[int]:
        """For each character, 1 if it is covered and 0 if not."""
        return iter(self._covered)
