"""A sentence as a question shows it."""

from dataclasses import dataclass, field

from django.utils.html import format_html


@dataclass(kw_only=True)
class Line:
    before: str
    marked: str
    after: str
    fixes: list[str] = field(default_factory=list)
    """What may replace the marked part, best first. A right sentence has none."""
    reason: str = ""
    reason_ja: str = ""
    essay: int | None = None
    """Where it came from. None for a sentence of the bank."""
    number: int = 0
    """Answers name a line by this, so it stays the same when another line is taken out."""

    def __str__(self) -> str:
        return self.before + self.marked + self.after

    @property
    def is_wrong(self) -> bool:
        return bool(self.fixes)

    @property
    def right(self) -> str:
        return self.fixes[0] if self.fixes else self.marked

    @property
    def corrected(self) -> str:
        return self.before + self.right + self.after

    @property
    def underlined(self) -> str:
        """As HTML that needs no style sheet."""
        return format_html("{}<u>{}</u>{}", self.before, self.marked, self.after)

    @property
    def bracketed(self) -> str:
        """As a teacher types it."""
        return f"{self.before}[{self.marked}]{self.after}"
