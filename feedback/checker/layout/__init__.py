"""A text as a reader takes it in: past its furigana, and across the breaks of wrapped lines.

These are guesses, so they are no part of `fold`, whose callers need every kana and line.
"""

from corpus.text.folding import Folded, fold
from feedback.checker.layout.furigana import skip_furigana
from feedback.checker.layout.wrapping import join_wrapped_lines
from feedback.checker.models import Models


def running_text(text: str, models: Models) -> Folded:
    return join_wrapped_lines(skip_furigana(fold(text), models), models)
