"""One edit, with the sentence before and after it."""

from functools import cached_property

from corpus.text.morphology import Word
from corpus.text.spans import Edit, narrowed
from feedback.checker.models import Models
from feedback.checker.sentence import Sentence

NO_WORD = Word("", "", "", "", "", "", "", "", "", "", known=False, tag="", key="")


def word_at(sentence: Sentence, index: int) -> Word:
    """`NO_WORD` beyond either end."""
    return sentence.words[index] if 0 <= index < len(sentence.words) else NO_WORD


class Change:
    """`fixed` may be given where it has been analysed already."""

    def __init__(
        self, models: Models, written: Sentence, edit: Edit, fixed: Sentence | None = None
    ) -> None:
        self.models, self.written = models, written
        self.fixed = fixed or Sentence(edit.apply(written.text))
        edit = self._smallest(edit)
        self.start, self.new = edit.start, edit.replacement
        self.old = written.text[edit.start : edit.end]
        self.end = self.start + len(self.new)
        """In the fixed sentence, whose analysis is the one to trust."""

    def _smallest(self, edit: Edit) -> Edit:
        """Whole words where the edit can be read so: the first の of のの, and から for が."""
        text = self.written.text
        edit = narrowed(text, edit.start, edit.end, edit.replacement)
        start, end, new = edit.start, edit.end, edit.replacement
        same = new or text[start:end]
        if start == end or not new:
            for back in range(min(start, len(same)) + 1):
                turned = (same + same)[len(same) - back :][: len(same)]
                moved = Edit(start - back, end - back, turned if new else "")
                is_whole = self.fixed.is_boundary(moved.start) and self.fixed.is_boundary(
                    moved.start + len(moved.replacement)
                )
                if is_whole and moved.apply(text) == self.fixed.text:
                    return moved
        return edit

    @property
    def growth(self) -> int:
        return len(self.new) - len(self.old)

    @cached_property
    def is_whole(self) -> bool:
        """Whether it puts in or takes out whole words."""
        return self.fixed.is_boundary(self.start) and self.fixed.is_boundary(self.end)

    @cached_property
    def index(self) -> int:
        """Of the first word that is new or changed; after a deletion, of the next word."""
        return self.fixed.slot_at(self.start)

    @property
    def word(self) -> Word:
        return word_at(self.fixed, self.index)

    @property
    def previous(self) -> Word:
        return word_at(self.fixed, self.index - 1)

    @cached_property
    def next_index(self) -> int:
        """Of the first word that lies wholly after the edit."""
        return self.fixed.slot_at(self.end) + (not self.fixed.is_boundary(self.end))

    @property
    def following(self) -> Word:
        return word_at(self.fixed, self.next_index)

    @property
    def head(self) -> str:
        return self.fixed.text[: self.start]

    @property
    def tail(self) -> str:
        return self.fixed.text[self.end :]
