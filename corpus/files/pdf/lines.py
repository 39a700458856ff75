"""Glyphs into lines. Vertical text is turned, so that every line runs across and the next below."""

from bisect import bisect_left
from collections import Counter
from dataclasses import dataclass
from itertools import pairwise
from statistics import median

from corpus.files.pdf.glyphs import Glyph, Page
from corpus.files.tables import is_read_downwards
from corpus.text.kana import has_japanese

_FURIGANA_SIZE = 0.72


@dataclass
class Line:
    glyphs: list[Glyph]
    has_furigana: bool = False

    def __post_init__(self) -> None:
        self.size = median(glyph.size for glyph in self.glyphs)
        self.y = max(glyph.y for glyph in self.glyphs if glyph.size >= self.size)
        self.start = self.glyphs[0].x
        self.end = max(glyph.x + glyph.width for glyph in self.glyphs)
        gaps = [_gap(one, other) for one, other in pairwise(self.glyphs)]
        usual = median(gaps) if gaps else 0
        self.text = self.glyphs[0].text + "".join(
            " " * _has_space_between(one, other, usual) + other.text
            for one, other in pairwise(self.glyphs)
        )


def is_wide(character: str) -> bool:
    return character >= "\u2e80"


def upright(pages: list[Page]) -> list[Page]:
    moves: Counter[str] = Counter()
    for page in pages:
        for one, other in pairwise(page.glyphs):
            across, down = other.x - one.x, one.y - other.y
            moves["down"] += abs(across) < one.size / 2 < down < 3 * one.size
            moves["across"] += abs(down) < one.size / 2 < across < 3 * one.size
    if moves["down"] > moves["across"]:
        return list(map(_turned, pages))
    # Vertical 原稿用紙 that is a table is drawn row by row.
    by_columns = [
        _turned(page._replace(glyphs=sorted(page.glyphs, key=_by_column))) for page in pages
    ]
    across_text, down_text = (
        "".join(glyph.text for page in ordered for glyph in page.glyphs)
        for ordered in (pages, by_columns)
    )
    is_japanese = has_japanese(across_text[:300]) and len(across_text) > 20
    return by_columns if is_japanese and is_read_downwards(across_text, down_text) else pages


def _by_column(glyph: Glyph) -> tuple[int, float]:
    return -round((glyph.x + glyph.width / 2) / 4), -glyph.y


def _turned(page: Page) -> Page:
    glyphs = [
        glyph._replace(x=page.height - glyph.y - 0.88 * glyph.size, y=glyph.x)
        for glyph in page.glyphs
    ]
    return Page(glyphs, page.height, page.width)


def lines_of(page: Page) -> list[Line]:
    glyphs, annotated = _without_furigana(page.glyphs)
    runs: list[list[Glyph]] = []
    for glyph in glyphs:
        last = runs[-1][-1] if runs else None
        size = max(glyph.size, last.size) if last else 0
        if not last or abs(glyph.y - last.y) > 0.6 * size:
            runs.append([glyph])
        elif glyph.text != last.text or abs(glyph.x - last.x) > 0.1 * size:
            # Otherwise it is the same character again, which makes it look bold.
            runs[-1].append(glyph)
    return [Line(sorted(run, key=lambda g: g.x), not annotated.isdisjoint(run)) for run in runs]


def _without_furigana(glyphs: list[Glyph]) -> tuple[list[Glyph], set[Glyph]]:
    """And the glyphs that had some. Furigana is a run of small glyphs just above larger text."""
    by_height = sorted((glyph for glyph in glyphs if is_wide(glyph.text)), key=lambda g: g.y)
    heights = [glyph.y for glyph in by_height]
    areas: Counter[int] = Counter()
    for glyph in by_height:
        areas[round(glyph.size)] += round(glyph.size) ** 2
    body = max(areas, key=areas.__getitem__, default=0)
    kept, annotated = [], set()
    for run in _runs(glyphs):
        first, last, bases = run[0], run[-1], []
        if first.size < 0.9 * body and not any(glyph.text in "。、" for glyph in run):
            low = bisect_left(heights, first.y - 4 * first.size)
            bases = [
                base
                for base in by_height[low : bisect_left(heights, first.y)]
                if first.size <= _FURIGANA_SIZE * base.size
                and 0.5 * base.size < first.y - base.y < 1.55 * base.size
                and base.x < last.x + last.width
                and first.x < base.x + base.width
            ]
        annotated.update(bases)
        kept += [] if bases else run
    return kept, annotated


def _runs(glyphs: list[Glyph]) -> list[list[Glyph]]:
    runs: list[list[Glyph]] = []
    for glyph in glyphs:
        last = runs[-1][-1] if runs else None
        if last and abs(glyph.size - last.size) < 0.1 and abs(glyph.y - last.y) < 0.3 * last.size:
            runs[-1].append(glyph)
        else:
            runs.append([glyph])
    return runs


def _gap(one: Glyph, other: Glyph) -> float:
    return (other.x - one.x - one.width) / other.size


def _has_space_between(one: Glyph, other: Glyph, usual_gap: float) -> bool:
    """Justified lines and squared paper leave gaps between Japanese characters, which are none."""
    gap = _gap(one, other) - max(usual_gap, 0)
    if one.text.isspace() or other.text.isspace():
        return False
    return gap > (3 if is_wide(one.text) or is_wide(other.text) else 0.2)
