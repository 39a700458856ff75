"""A span of an essay with the words around it, for lists."""

import re
from typing import NamedTuple

_SENTENCE_START = re.compile(r"(?<=[。｡．！？!?\n])")


class Excerpt(NamedTuple):
    before: str
    words: str
    after: str


def excerpt(text: str, start: int, end: int, room: int = 40) -> Excerpt:
    """A span in its sentence, with at most `room` characters and an ellipsis on either side."""
    before = _SENTENCE_START.split(text[max(start - room - 1, 0) : start])[-1]
    after = _SENTENCE_START.split(text[end - 1 : end + room + 1])[0][1:]
    return Excerpt(
        f"…{before[1:]}" if len(before) > room else before.lstrip(),
        text[start:end],
        f"{after[:-1]}…" if len(after) > room else after.rstrip(),
    )
