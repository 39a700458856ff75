"""Errors written into a sentence, as in Watanuki's thesis: 起き<tbkった/た>.

The tag is optional. Either side may be empty, which the thesis writes as `e`.
"""

import re
from dataclasses import dataclass

_MARK = re.compile(r"<([a-z][a-z0-9]*|[+-])?\s*([^<>/]*)/([^<>/]*)>")


@dataclass(frozen=True, slots=True)
class Edit:
    start: int
    end: int
    replacement: str

    def apply(self, text: str) -> str:
        return text[: self.start] + self.replacement + text[self.end :]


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


def smallest_edit(before: str, after: str) -> Edit:
    """The one edit that is left when the common start and end are taken off."""
    start = tail = 0
    shortest = min(len(before), len(after))
    while start < shortest and before[start] == after[start]:
        start += 1
    while tail < shortest - start and before[-1 - tail] == after[-1 - tail]:
        tail += 1
    return Edit(start, len(before) - tail, after[start : len(after) - tail])
