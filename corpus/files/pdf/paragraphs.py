"""Lines into paragraphs: a line that stops short of the margin ends one. A full line runs on."""

import re
from collections import Counter
from itertools import pairwise, takewhile
from statistics import median

from corpus.files.pdf.glyphs import Page
from corpus.files.pdf.lines import Line, is_wide, lines_of, upright
from corpus.text.kana import has_kanji

_PAGE_NUMBER = re.compile(
    r"[-–—\s(]*(?:Page |p\. ?)?\d{1,3}(?: ?(?:/|of) ?\d{1,3})?(?:ページ)?[-–—\s)]*"
)
_EDGE = 0.14
"""Of the page's height, at its top and foot."""
_NEVER_FIRST = "、。，．！？」』）ーっゃゅょッャュョァィゥェォ々・"
_ITEM = re.compile(r"\s|[・•●①-⑳]|[(（]?\d{1,2}[.．)）](?!\d)")
_CLOSED = re.compile(r"[。．！？!?.」』]\s*$")


def text_of(pages: list[Page]) -> str:
    pages = [page for page in upright(pages) if page.glyphs]
    by_page = _without_headers([lines_of(page) for page in pages], pages)
    lines = [line for page in by_page for line in page if line.text.strip()]
    if not lines:
        return ""
    layout = _Layout(lines, pages[0].width)
    return lines[0].text + "".join(layout.between(a, b) + b.text for a, b in pairwise(lines))


def _without_headers(by_page: list[list[Line]], pages: list[Page]) -> list[list[Line]]:
    """Page numbers, and what stands at the edge of more than one page."""
    edges = [
        [line for line in lines if not _EDGE < line.y / page.height < 1 - _EDGE]
        for lines, page in zip(by_page, pages, strict=True)
    ]

    def look(line: Line) -> tuple[str, int]:
        return re.sub(r"\d+", "", line.text), round(line.y)

    counts = Counter(look(line) for lines in edges for line in lines)
    gone = {
        id(line)
        for lines in edges
        for line in lines
        if _PAGE_NUMBER.fullmatch(line.text)
        or (
            (counts[look(line)] >= max(len(pages) - 1, 2) and not _CLOSED.search(line.text))
            and len(line.glyphs) * line.size < 0.6 * pages[0].width
        )
    }
    return [[line for line in lines if id(line) not in gone] for lines in by_page]


class _Layout:
    def __init__(self, lines: list[Line], page_width: float) -> None:
        self._size = median(line.size for line in lines)
        self._left = min(line.start for line in lines)
        self._right = self._right_margin(lines, page_width)
        steps = [(self._is_full(a, b), _step(a, b)) for a, b in pairwise(lines) if a.y > b.y]
        wraps = [step for is_full, step in steps if is_full]
        breaks = [step for is_full, step in steps if not is_full]
        self._line_step = median(wraps) if wraps else min(breaks, default=0)
        closest = min(breaks, default=0)
        has_empty_lines = closest >= 1.85 * self._line_step
        self._paragraph_step = max(closest / 2 if has_empty_lines else closest, self._line_step)

    def between(self, line: Line, following: Line) -> str:
        step = _step(line, following)
        if self._runs_on(line, following, step):
            needs_space = line.text[-1].isascii() and following.text[0].isascii()
            return " " * (needs_space and line.text[-1] not in " -")
        is_even = step > 0 and self._paragraph_step > 0 and abs(line.size - following.size) < 1
        return "\n" * (max(min(int(step / self._paragraph_step + 0.25), 4), 1) if is_even else 1)

    def _right_margin(self, lines: list[Line], page_width: float) -> float:
        """Where no line reaches it, it is taken to mirror the left one."""
        ends = [(_end_without_hanging(line), line) for line in lines if self._is_at_left(line)]
        longest = max(end for end, _line in ends)
        near = [line for end, line in ends if end > longest - 1.5 * self._size]
        is_cut = any(not _CLOSED.search(line.text) for line in near)
        is_long = len(near) > 2 or longest - self._left > 0.5 * page_width
        return longest if is_cut and is_long else max(longest, page_width - self._left)

    def _is_at_left(self, line: Line) -> bool:
        return line.start < self._left + 6 * self._size

    def _is_set_in(self, line: Line) -> bool:
        is_moved = self._is_at_left(line) and line.start > self._left + 0.7 * self._size
        return line.text[0].isspace() or is_moved

    def _is_full(self, line: Line, following: Line) -> bool:
        """Whether what begins the next line had no room in this one."""
        return self._is_at_left(line) and line.end + _first_word(following) > self._right + 0.5

    def _runs_on(self, line: Line, following: Line, step: float) -> bool:
        if not self._is_full(line, following) or abs(line.size - following.size) > 1.5:
            return False
        if not _CLOSED.search(line.text):
            is_apart = step > 1.8 * self._line_step > 0 or following.text[0] == "\u3000"
            return self._is_at_left(following) and not is_apart
        if _ITEM.match(following.text) or following.start > line.start + 0.7 * self._size:
            return False
        is_spaced = self._paragraph_step > 1.15 * self._line_step
        if step > 0 and (is_spaced or step > 1.3 * self._line_step):
            return step < 1.15 * self._line_step
        return not self._is_set_in(following)


def _step(line: Line, following: Line) -> float:
    """Down to the next line, less any room made for its furigana. Negative on a new page."""
    return line.y - following.y - _room_for_furigana(following)


def _room_for_furigana(line: Line) -> float:
    return 0.6 * line.size if line.has_furigana else 0


def _end_without_hanging(line: Line) -> float:
    last = line.glyphs[-1]
    return last.x if last.text in "、。，． " and len(line.glyphs) > 1 else line.end


def _first_word(line: Line) -> float:
    """The width of what cannot be parted at its start: a Latin word, or a character and marks."""
    first, *others = line.glyphs
    is_latin = not is_wide(first.text)
    held = [
        first,
        *takewhile(
            lambda g: (
                g.text in _NEVER_FIRST
                or (is_latin and not is_wide(g.text) and not g.text.isspace())
            ),
            others,
        ),
    ]
    # A word with furigana is not parted either.
    least = 4 * line.size if line.has_furigana and has_kanji(first.text) else 0
    return max(held[-1].x + held[-1].width - first.x + is_latin * 0.3 * line.size, least)
