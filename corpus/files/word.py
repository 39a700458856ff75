"""The text of a Word file, as it reads with every tracked change accepted.

python-docx is no use here: it drops words that have furigana, insertions and text boxes.
"""

import posixpath
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cached_property

from corpus.files import notes
from corpus.files.archives import Archive
from corpus.files.fields import text_of_field
from corpus.files.limits import TooMuchUnpacked
from corpus.files.markup import Element, attribute, name_of, parse_xml
from corpus.files.plain import TextError
from corpus.files.returned import TEACHER, without_review
from corpus.files.tables import table_text

_MAIN_PART = re.compile(r"word/document\d*\.xml")
_SIGNS = {"tab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
# Deleted text, furigana, settings, and the second copy of a text box kept for old programs.
_UNREAD = {"del", "moveFrom", "rt", "pPr", "rPr", "Fallback"}
_PICTURES = {"blip", "imagedata", "contentPart"}
_MOST_EMBEDDED = 20


def main_part(archive: Archive) -> str | None:
    """The name of the part that holds the text, if this is a Word file."""
    return next(filter(_MAIN_PART.fullmatch, archive.files), None)


class WordReader:
    def __init__(
        self, archive: Archive, noted: notes.Notes, read_embedded: Callable[[bytes, str], str]
    ) -> None:
        self._archive, self._notes, self._read_embedded = archive, noted, read_embedded
        self._part = main_part(archive) or ""
        self._embedded: set[str] = set()

    def text(self) -> str:
        root = parse_xml(self._archive.read(self._part))
        text = "".join(self._blocks(root))
        changes = root.iter("{*}ins", "{*}del")
        was_returned = any(attribute(change, "author") in TEACHER for change in changes)
        return without_review(text, self._notes, was_returned or self._is_ours())

    def _is_ours(self) -> bool:
        name = "docProps/core.xml"
        return name in self._archive.files and b">kanacheck<" in self._archive.read(name)

    def _blocks(self, parent: Element) -> Iterator[str]:
        for element in parent:
            name = name_of(element)
            if name == "p":
                yield self._paragraph(element) if len(element) else "\n"
            elif name == "tbl":
                yield self._table(element)
            elif name == "altChunk":
                yield self._chunk(attribute(element, "id"))
            elif name not in _UNREAD:
                yield from self._blocks(element)

    def _paragraph(self, paragraph: Element) -> str:
        pieces: list[str] = []
        field: list[str] = []
        boxes: list[str] = []
        for name, element in self._contents(paragraph):
            if name == "instrText":
                field.append(element.text or "")
            elif name == "fldChar":
                pieces.append(text_of_field("".join(field)))
                field.clear()
            elif name == "txbxContent":
                boxes += self._blocks(element)
            elif name in _PICTURES:
                self._notes.add(notes.PICTURES)
            else:
                pieces.append(_characters(name, element))
        joined_to_next = any(
            paragraph.find(f"{{*}}pPr/{{*}}rPr/{{*}}{change}") is not None
            for change in ("del", "moveFrom")
        )
        return "".join([*pieces, "" if joined_to_next else "\n", *boxes])

    def _contents(self, parent: Element) -> Iterator[tuple[str, Element]]:
        for element in parent:
            name = name_of(element)
            if name not in _UNREAD and not (name == "r" and self._is_left_out(element)):
                yield name, element
                if name != "txbxContent":
                    yield from self._contents(element)

    def _is_left_out(self, run: Element) -> bool:
        settings = {
            name_of(setting)
            for setting in run.iterfind("{*}rPr/*")
            if attribute(setting, "val") not in ("0", "false", "off")
        }
        if (is_struck := not settings.isdisjoint(("strike", "dstrike"))) and len(run) > 1:
            self._notes.add(notes.STRUCK_OUT)
        return is_struck or "vanish" in settings

    def _table(self, table: Element) -> str:
        rows = (row for row in _parts(table, "tr") if row.find("{*}trPr/{*}del") is None)
        return table_text([self._row(row) for row in rows])

    def _row(self, row: Element) -> list[str]:
        cells = ["".join(self._blocks(cell)) for cell in _parts(row, "tc")]
        directions = [attribute(d, "val") for d in row.iterfind("{*}tc/{*}tcPr/{*}textDirection")]
        # Cells that each hold a whole vertical line are read from the right.
        is_vertical = len(directions) == len(cells) and all("Rl" in d for d in directions)
        return cells[::-1] if is_vertical and max(map(len, cells), default=0) > 6 else cells

    @cached_property
    def _targets(self) -> dict[str, str]:
        name = self._part.replace("word/", "word/_rels/") + ".rels"
        links = parse_xml(self._archive.read(name)) if name in self._archive.files else ()
        paths = {link.get("Id"): posixpath.join("/word", link.get("Target", "")) for link in links}
        return {key: posixpath.normpath(path).lstrip("/") for key, path in paths.items()}

    def _chunk(self, key: str) -> str:
        """Web editors export their own HTML inside a Word file, and leave it to Word to convert."""
        name = self._targets.get(key, "")
        is_new = name not in self._embedded and len(self._embedded) < _MOST_EMBEDDED
        if is_new and name in self._archive.files:
            self._embedded.add(name)
            data = self._archive.read(name)
            try:
                return self._read_embedded(data, name) + "\n"
            except TooMuchUnpacked:
                raise
            except TextError:
                pass
        self._notes.add(notes.UNREAD_PART)
        return ""


def _characters(name: str, element: Element) -> str:
    if name == "t":
        return str(element.text or "")
    if name == "fldSimple":
        return text_of_field(attribute(element, "instr"))
    if name in ("symEx", "sym"):
        with suppress(ValueError, OverflowError):
            sign = chr(int(attribute(element, "char"), 16))
            # Wingdings and the like have private codes, which mean nothing in another font.
            return sign if sign.isprintable() or sign > "\U0001f000" or sign == "\u200d" else ""
    return _SIGNS.get(name, "")


def _parts(parent: Element, name: str) -> Iterator[Element]:
    """Rows or cells, which a form's controls may wrap."""
    for element in parent:
        yield from [element] if name_of(element) == name else _parts(element, name)
