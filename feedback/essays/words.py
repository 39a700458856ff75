"""The words of an essay, each with its span in the text as it was written."""

from collections.abc import Iterator
from typing import NamedTuple

from corpus.text.folding import fold
from corpus.text.morphology import Word, split_words
from corpus.text.sentences import sentence_spans


class PlacedWord(NamedTuple):
    word: Word
    start: int
    end: int


def words_by_sentence(text: str) -> Iterator[list[PlacedWord]]:
    folded = fold(text)
    for place, stop in sentence_spans(folded.text):
        sentence = []
        for word in split_words(folded.text[place:stop]):
            end = place + len(word.surface)
            sentence.append(PlacedWord(word, *folded.original_span(place, end)))
            place = end
        yield sentence
