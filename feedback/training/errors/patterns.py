"""Errors copied from corrected essays to other text, wherever the same kinds of word meet."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

from corpus.text.spans import Edit
from feedback.checker.sentence import Sentence

_LONGEST = 8
# A pattern that was met once, and was wrong that once, is not always wrong.
_UNSEEN_USES = 3
_HIGHEST = 0.25

_Context = tuple[str, str, str]
"""What stands before the right text, that text, and what follows it."""


class Patterns:
    def __init__(self, sentences: Iterable[tuple[Sentence, list[Edit]]]) -> None:
        """Each sentence is correct, and comes with the edits that made it wrong."""
        labelled = list(sentences)
        wrongs: dict[_Context, Counter[str]] = defaultdict(Counter)
        for sentence, errors in labelled:
            before, after = _sides(sentence)
            for error in errors:
                right = sentence.text[error.start : error.end]
                if max(len(right), len(error.replacement)) <= _LONGEST:
                    wrongs[before[error.start], right, after[error.end]][error.replacement] += 1
        self._contexts = set(wrongs)
        self._lengths: dict[tuple[str, str], set[int]] = defaultdict(set)
        for left, right, _ in wrongs:
            self._lengths[left, right[:1]].add(len(right))
        uses = Counter(found for sentence, _ in labelled for _, found in self._find(sentence))
        self._wrongs = {
            context: [
                (wrong, min(count / (uses[context] + _UNSEEN_USES), _HIGHEST))
                for wrong, count in counts.items()
            ]
            for context, counts in wrongs.items()
        }

    def errors(self, sentence: Sentence) -> Iterator[tuple[Edit, float]]:
        """Each error that could be made, and how often learners made it where they could."""
        for start, context in self._find(sentence):
            for wrong, probability in self._wrongs[context]:
                yield Edit(start, start + len(context[1]), wrong), probability

    def _find(self, sentence: Sentence) -> Iterator[tuple[int, _Context]]:
        text, (before, after) = sentence.text, _sides(sentence)
        for start, left in enumerate(before):
            if (context := (left, "", after[start])) in self._contexts:
                yield start, context
            for length in self._lengths.get((left, text[start : start + 1]), ()):
                end = start + length
                context = left, text[start:end], after[min(end, len(text))]
                if start < end <= len(text) and context in self._contexts:
                    yield start, context


def _sides(sentence: Sentence) -> tuple[list[str], list[str]]:
    """For each gap: the word on its left and that on its right, or the one that it is inside."""
    before, after = ["<start>"], []
    for word in sentence.words:
        # A conjugating word's errors go by its row, and another word's are its own.
        inside = [f"{word.conjugation}{word.form}" or word.surface] * (len(word.surface) - 1)
        before += [*inside, word.tag]
        after += [word.tag, *inside]
    return before, [*after, "<end>"]
