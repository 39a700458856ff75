"""The text of an OpenDocument file (.odt). odfpy would run a word and its furigana together."""

from collections.abc import Iterator

from corpus.files import notes
from corpus.files.archives import DAMAGED, Archive
from corpus.files.limits import require_few_elements
from corpus.files.markup import Element, attribute, name_of, parse_xml
from corpus.files.plain import TextError, gettext_noop
from corpus.files.tables import table_text

_TEXT_TYPE = b"application/vnd.oasis.opendocument.text"
_UNREAD = {
    *("ruby-text", "note", "annotation", "tracked-changes", "forms", "number"),
    *("title", "desc", "binary-data", "hidden-text", "table-of-content"),
}
_SIGNS = {"tab": "\t", "line-break": "\n"}
_MOST_REPEATS = 100


def is_opendocument_text(archive: Archive) -> bool:
    return "mimetype" in archive.files and archive.read("mimetype").startswith(_TEXT_TYPE)


def opendocument_text(archive: Archive, noted: notes.Notes) -> str:
    manifest = "META-INF/manifest.xml"
    if manifest in archive.files and b"encryption-data" in archive.read(manifest):
        raise TextError(gettext_noop("This file has a password. Save it again without one."))
    if "content.xml" not in archive.files:
        raise TextError(DAMAGED)
    reader = _Reader(noted)
    if "styles.xml" in archive.files:
        reader.learn_styles(parse_xml(archive.read("styles.xml")))
    root = parse_xml(archive.read("content.xml"))
    reader.learn_styles(root)
    return "".join(text for body in root.iterfind("{*}body") for text in reader.blocks(body))


class _Reader:
    def __init__(self, noted: notes.Notes) -> None:
        self._notes = noted
        self._struck: dict[str, bool] = {}
        self._hidden: set[str] = set()
        self._repeated = 0

    def learn_styles(self, root: Element) -> None:
        for style in root.iter("{*}style"):
            name = attribute(style, "name")
            self._struck.pop(name, None)
            if (parent := attribute(style, "parent-style-name")) in self._struck:
                self._struck[name] = self._struck[parent]
            for setting in style.iterfind("{*}text-properties"):
                if line := attribute(setting, "text-line-through-style"):
                    self._struck[name] = line != "none"
                if attribute(setting, "display") == "none":
                    self._hidden.add(name)

    def blocks(self, parent: Element) -> Iterator[str]:
        for element in parent:
            name = name_of(element)
            if name in ("p", "h"):
                boxes: list[str] = []
                yield "".join(self._inline(element, boxes, False)) + "\n" + "".join(boxes)
            elif name == "table":
                yield table_text([self._row(row) for row in _rows(element)])
            elif name == "image":
                self._notes.add(notes.PICTURES)
            elif name not in _UNREAD:
                yield from self.blocks(element)

    def _inline(self, element: Element, boxes: list[str], is_struck: bool) -> Iterator[str]:
        style, name = attribute(element, "style-name"), name_of(element)
        if name in _UNREAD or style in self._hidden:
            return
        if "drawing" in element.tag:
            boxes += self.blocks(element)
            return
        is_struck = self._struck.get(style, is_struck)
        sign = " " * self._repeats(element, "c") if name == "s" else _SIGNS.get(name, "")
        yield self._shown(sign + _spaced(element.text), is_struck)
        for child in element:
            yield from self._inline(child, boxes, is_struck)
            yield self._shown(_spaced(child.tail), is_struck)

    def _shown(self, text: str, is_struck: bool) -> str:
        if is_struck and text.strip():
            self._notes.add(notes.STRUCK_OUT)
        return "" if is_struck else text

    def _row(self, row: Element) -> list[str]:
        cells = []
        for cell in row.iterfind("{*}table-cell"):
            text = "".join(self.blocks(cell))
            cells += [text] * self._repeats(cell, "number-columns-repeated", len(text) + 1)
        return cells

    def _repeats(self, element: Element, name: str, size: int = 1) -> int:
        count = attribute(element, name)[:9]
        times = min(int(count), _MOST_REPEATS) if count.isdecimal() else 1
        self._repeated += (times - 1) * size
        require_few_elements(self._repeated)
        return times


def _rows(parent: Element) -> Iterator[Element]:
    for element in parent:
        yield from [element] if name_of(element) == "table-row" else _rows(element)


def _spaced(text: str | None) -> str:
    """A line end in the XML is only its layout."""
    return (
        "".join(line.strip(" \t") for line in text.split("\n"))
        if text and "\n" in text
        else text or ""
    )
