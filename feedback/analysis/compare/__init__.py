"""Two versions of a text in, corrections out: align, merge into edits, classify, as ERRANT does."""

from collections.abc import Sequence

from corpus.files.plain import TextError
from corpus.text.spans import Edit, apply_edits
from feedback.analysis.compare.explaining import diagnose_edit, explain_edit
from feedback.analysis.compare.merging import find_edits
from feedback.checker import Finding

__all__ = ["MAX_LENGTH", "RULE", "compare", "diagnose_edit", "find_edits", "findings_of"]

MAX_LENGTH = 100_000
"""Of each text, in characters."""
RULE = "compare"


def compare(written: str, corrected: str) -> list[Finding]:
    """The edits that turn `written` into exactly `corrected`, in order. A span may be empty."""
    if max(len(written), len(corrected)) > MAX_LENGTH:
        raise TextError(f"A text to compare can have at most {MAX_LENGTH:,} characters.")
    return findings_of(written, find_edits(written, corrected), RULE, confidence=1)


def findings_of(written: str, edits: Sequence[Edit], rule: str, confidence: float) -> list[Finding]:
    """Each edit with its kind and reason. They must be in order."""
    corrected, undoing = apply_edits(written, edits)
    return [
        Finding(
            start=edit.start,
            end=edit.end,
            replacement=edit.replacement,
            rule=rule,
            confidence=confidence,
            score=confidence,
            threshold=0,
            forward=0,
            backward=0,
            **explain_edit(corrected, undo)._asdict(),
        )
        for edit, undo in zip(edits, undoing, strict=True)
    ]
