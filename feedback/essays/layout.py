"""An essay as the checker reads it: past its furigana, and across wrapped lines."""

from corpus.text.folding import Folded, fold
from feedback.checker import ModelError
from feedback.checker.layout import running_text
from feedback.checker.models import load_models

_BLANK = "\u200b"
"""It ends no sentence, and folding drops it."""


def as_read(text: str) -> Folded:
    try:
        return running_text(text, load_models())
    except ModelError:
        # Stored flags can still be reviewed on a site whose models are damaged.
        return fold(text)


def without_layout(text: str) -> str:
    """With what the checker reads past blanked out, so that the offsets of flags still hold."""
    plain, read = fold(text), set(as_read(text).starts)
    characters = list(text)
    for start, end in zip(plain.starts, plain.ends, strict=True):
        if start not in read:
            characters[start:end] = _BLANK * (end - start)
    return "".join(characters)
