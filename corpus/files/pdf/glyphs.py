"""Each character of a PDF, with its place, in the order in which it is drawn."""

import io
import math
import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import islice
from typing import Any, NamedTuple

from pdfminer.pdfdevice import PDFTextDevice
from pdfminer.pdfdocument import PDFEncryptionError
from pdfminer.pdffont import PDFFont, PDFUnicodeNotDefined
from pdfminer.pdfinterp import LITERAL_FORM, PDFPageInterpreter, PDFResourceManager
from pdfminer.pdfpage import PDFPage
from pdfminer.pdftypes import dict_value, stream_value
from pdfminer.utils import Matrix, apply_matrix_pt

from corpus.files import notes
from corpus.files.limits import MEGABYTE
from corpus.files.pdf.process import TOO_COMPLEX
from corpus.files.plain import TextError, gettext_noop
from corpus.text.folding import fold

MAX_PAGES = 100
MAX_DRAWING = 4 * MEGABYTE
"""Of the instructions that draw all pages. A page of text has about 20 kB."""
MAX_GLYPHS = 150_000

_UNKNOWN = "〓"
_DRAWS = re.compile(rb"/([^\s/]{1,127})\s{1,9}Do\b")
# What fonts give in place of the character that was typed: radicals, ligatures, vertical forms.
_RADICAL, _FORM = re.compile("[\u2e80-\u2fdf]"), re.compile("[\ufb00-\ufb06\ufe10-\ufe48]")


class Glyph(NamedTuple):
    text: str
    x: float
    y: float
    """Of the left end of its baseline, from the foot of the page."""
    size: float
    width: float


class Page(NamedTuple):
    glyphs: list[Glyph]
    width: float
    height: float


def pages_of(data: bytes, noted: notes.Notes) -> list[Page]:
    try:
        pages = list(islice(PDFPage.get_pages(io.BytesIO(data)), MAX_PAGES + 1))
    except PDFEncryptionError as error:
        raise TextError(
            gettext_noop("This file has a password. Save it again without one.")
        ) from error
    if len(pages) > MAX_PAGES:
        raise TextError(gettext_noop("A PDF can have %(limit)d pages."), limit=MAX_PAGES)
    _require_little_drawing(pages)
    resources = PDFResourceManager()
    device = _Device(resources, noted)
    for page in pages:
        PDFPageInterpreter(resources, device).process_page(page)
    texts = Counter(glyph.text for page in device.pages for glyph in page.glyphs)
    if 10 * texts[_UNKNOWN] > texts.total():
        raise TextError(
            gettext_noop(
                "This PDF's fonts do not say which characters they show. "
                "Use the file that it was made from."
            )
        )
    return device.pages


def _require_little_drawing(pages: list[PDFPage]) -> None:
    """Counted before anything is drawn. A form counts each time that it is used."""
    sizes: dict[int, int] = {}

    def size_of(stream: Any, resources: Any) -> int:
        if id(stream) not in sizes:
            data = stream.get_data()
            sizes[id(stream)] = size = len(data) + 50
            forms = dict_value(dict_value(resources).get("XObject", {}))
            for name, count in Counter(_DRAWS.findall(data[:MAX_DRAWING])).items():
                form = stream_value(forms.get(name.decode("latin-1")))
                if form.get("Subtype") is LITERAL_FORM:
                    size += count * size_of(form, form.get("Resources") or resources)
            sizes[id(stream)] = size
        return sizes[id(stream)]

    streams = [(stream_value(part), page.resources) for page in pages for part in page.contents]
    total = 0
    for stream, resources in streams:
        if (total := total + size_of(stream, resources)) > MAX_DRAWING:
            raise TextError(TOO_COMPLEX)


class _Device(PDFTextDevice):
    def __init__(self, resources: PDFResourceManager, noted: notes.Notes) -> None:
        super().__init__(resources)
        self.pages: list[Page] = []
        self._notes, self._count = noted, 0
        self._glyphs: list[Glyph] = []
        self._rules: dict[int, list[tuple[float, float]]] = defaultdict(list)

    def end_page(self, page: PDFPage) -> None:
        kept = [glyph for glyph in self._glyphs if not self._is_struck(glyph)]
        if len(kept) < len(self._glyphs):
            self._notes.add(notes.STRUCK_OUT)
        left, foot, right, top = page.mediabox
        sides = abs(right - left), abs(top - foot)
        width, height = sides[::-1] if page.rotate % 180 else sides
        # LibreOffice can misplace vertical lines, and their order is then anyone's guess.
        if sum(not (-50 < g.x < width + 50 and -50 < g.y < height + 50) for g in kept) > 5:
            raise TextError(
                gettext_noop(
                    "This PDF's text runs off its page. Use the file that it was made from."
                )
            )
        self.pages.append(Page(kept, width, height))
        self._glyphs, self._rules = [], defaultdict(list)

    def render_image(self, name: str, stream: Any) -> None:
        self._notes.add(notes.PICTURES)

    def render_char(
        self, matrix: Matrix, font: PDFFont, fontsize: float, scaling: float, rise: float,
        cid: int, ncs: Any, graphicstate: Any,
    ) -> float:  # fmt: skip
        self._count += 1
        if self._count > MAX_GLYPHS:
            raise TextError(TOO_COMPLEX)
        advance = font.char_width(cid) * fontsize * scaling
        a, b, c, d, x, y = matrix
        size, width = abs(fontsize) * math.hypot(c, d), abs(advance) * math.hypot(a, b)
        if font.is_vertical():
            x, y = x - size / 2, y - 0.88 * size
        elif abs(b) > abs(a):
            # In vertical text, Latin letters lie on their side.
            x, y = x - 0.12 * size, y - 0.88 * size
        if size > 1:
            self._glyphs.append(Glyph(self._text_of(font, cid), x, y + rise * d, size, width))
        return advance

    def paint_path(
        self, graphicstate: Any, stroke: bool, fill: bool, evenodd: bool, path: Sequence[Any]
    ) -> None:
        assert self.ctm
        points = [apply_matrix_pt(self.ctm, step[-2:]) for step in path if step[0] in "ml"]
        if 1 < len(points) <= 5 and len(path) <= len(points) + 1:
            xs, ys = zip(*points, strict=True)
            if max(ys) - min(ys) < 1.5:
                self._rules[round((max(ys) + min(ys)) / 2)].append((min(xs), max(xs)))

    def _is_struck(self, glyph: Glyph) -> bool:
        """A line through its middle that is not just one of the page's ruled lines."""
        heights = range(round(glyph.y + 0.2 * glyph.size), round(glyph.y + 0.5 * glyph.size) + 1)
        return any(
            left < glyph.x + glyph.width / 2 < right and right - left < 25 * glyph.size
            for height in heights[:30]
            for left, right in self._rules.get(height, ())
        )

    def _text_of(self, font: PDFFont, cid: int) -> str:
        try:
            text = font.to_unichr(cid)
        except PDFUnicodeNotDefined:
            text = ""
        if not text.strip("\0\ufffd"):
            self._notes.add(notes.UNREAD_CHARACTERS)
            return _UNKNOWN
        if _RADICAL.match(text):
            return fold(text).text
        if _FORM.match(text):
            plain = unicodedata.normalize("NFKC", text)
            return plain.translate(str.maketrans("()!?,", "（）！？，"))
        return text.replace("\xa0", " ")
