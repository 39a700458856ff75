"""What questions are made of."""

from dataclasses import dataclass

from feedback.drills.lines import Line


@dataclass(frozen=True, kw_only=True)
class Item:
    """A right sentence, cut round one word, with the certainly wrong ways of writing that word."""

    category: str
    before: str
    right: str
    after: str
    wrongs: tuple[str, ...] = ()
    """The most typical first. For an essay, that is what the student wrote."""
    also_right: tuple[str, ...] = ()
    typed: bool = False
    """Its right answers can all be listed, so a student may be asked to type one."""
    reason: str = ""
    reason_ja: str = ""
    essay: int | None = None
    """Whose sentence it is. None for a built-in one."""
    flag: int | None = None
    """The student's error that it holds, in their own sentence or moved into a built-in one."""
    stands_alone: bool = False
    """It is about a word rather than a sentence, and would look odd in a list."""

    @property
    def sentence(self) -> str:
        return self.before + self.right + self.after

    def line(self, marked: str) -> Line:
        return Line(
            before=self.before,
            marked=marked,
            after=self.after,
            fixes=[] if marked == self.right else [self.right, *self.also_right],
            reason=self.reason,
            reason_ja=self.reason_ja,
            essay=self.essay,
        )
