"""Errors written into a sentence, as in Watanuki's thesis: 起き<tbkった/た>.

The tag is optional. Either side may be empty, which the thesis writes as `e`.
"""

import re
from dataclasses import dataclass

from corpus.text.spans import Edit

_MARK = re.compile(r"<([a-z][a-z0-9]*|[+-])?\s*([^<>/]*)/([^<>/]*)>")


@dataclass(frozen=True, slots=True)
class Marked:
    wrong: str
    right: str
    edits: tuple[Edit, ...]
    """What turns `wrong` into `right`, with offsets into `wrong`."""


def parse_marks(line: str) -> Marked:
    wrong = right = ""
    edits = []
    position = 0
    for mark in _MARK.finditer(line):
        between = line[position : mark.start()]
        written, meant = ("" if side == "e" else side for side in (mark[2], mark[3]))
        start = len(wrong) + len(between)
        edits.append(Edit(start, start + len(written), meant))
        wrong, right = wrong + between + written, right + between + meant
        position = mark.end()
    return Marked(wrong + line[position:], right + line[position:], tuple(edits))
