"""The text of a Word file, as it reads with every tracked change accepted.

python-docx is no use here: it drops words that have furigana, insertions and text boxes.
"""

import re
from collections.abc import Iterator
from typing import Any

from lxml import etree

from corpus.files.archives import DAMAGED, Archive
from corpus.files.plain import TextError, even_line_ends

Element = Any

_MAIN_PART = re.compile(r"word/document\d*\.xml")
_SIGNS = {"tab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
# Deleted text, furigana, settings, and the second copy of a text box kept for old programs.
_UNREAD = {"del", "moveFrom", "rt", "pPr", "rPr", "Fallback"}
# Furigana as older Word files hold it: EQ \* jc2 \o\ad(\s\up 9(がくせい),学生)
_RUBY_FIELD = re.compile(r"\s*EQ\b.{0,300}?\\up ?\d+\([^()]*\)[,;](.*)\)\s*", re.DOTALL)


def main_part(archive: Archive) -> str | None:
    """The name of the part that holds the text, if this is a Word file."""
    return next(filter(_MAIN_PART.fullmatch, archive.files), None)


def word_text(xml: bytes) -> str:
    parser = etree.XMLParser(resolve_entities=False, remove_comments=True, remove_pis=True)
    try:
        root = etree.fromstring(xml, parser)
    except etree.XMLSyntaxError as error:
        raise TextError(DAMAGED) from error
    if root.getroottree().docinfo.doctype:
        raise TextError(DAMAGED)
    return even_line_ends("".join(_blocks(root))).removesuffix("\n")


def _name(element: Element) -> str:
    return str(element.tag.rpartition("}")[2])


def _attribute(element: Element, name: str) -> str:
    return next((value for key, value in element.items() if key.endswith("}" + name)), "")


def _blocks(parent: Element) -> Iterator[str]:
    for element in parent:
        name = _name(element)
        if name == "p":
            yield _paragraph(element)
        elif name == "tbl":
            yield _table(element)
        elif name not in _UNREAD:
            yield from _blocks(element)


def _paragraph(paragraph: Element) -> str:
    pieces: list[str] = []
    field: list[str] = []
    boxes: list[str] = []
    for element in _contents(paragraph):
        name = _name(element)
        if name == "t":
            pieces.append(element.text or "")
        elif name in _SIGNS:
            pieces.append(_SIGNS[name])
        elif name == "instrText":
            field.append(element.text or "")
        elif name == "fldChar":
            pieces.append(_word_under_ruby("".join(field)))
            field.clear()
        elif name == "fldSimple":
            pieces.append(_word_under_ruby(_attribute(element, "instr")))
        elif name == "txbxContent":
            boxes += _blocks(element)
    joined_to_next = any(
        paragraph.find(f"{{*}}pPr/{{*}}rPr/{{*}}{change}") is not None
        for change in ("del", "moveFrom")
    )
    return "".join([*pieces, "" if joined_to_next else "\n", *boxes])


def _contents(parent: Element) -> Iterator[Element]:
    for element in parent:
        name = _name(element)
        if name not in _UNREAD and not (name == "r" and _is_hidden(element)):
            yield element
            if name != "txbxContent":
                yield from _contents(element)


def _is_hidden(run: Element) -> bool:
    setting = run.find("{*}rPr/{*}vanish")
    return setting is not None and _attribute(setting, "val") not in ("0", "false", "off")


def _word_under_ruby(field: str) -> str:
    match = _RUBY_FIELD.fullmatch(field)
    return match[1] if match else ""


def _table(table: Element) -> str:
    rows = [
        ["".join(_blocks(cell)) for cell in _parts(row, "tc")]
        for row in _parts(table, "tr")
        if row.find("{*}trPr/{*}del") is None
    ]
    cells = [cell for row in rows for cell in row]
    if any(len(row) >= 10 for row in rows) and all(len(cell.strip()) <= 2 for cell in cells):
        return _squared_paper([[cell.strip() for cell in row] for row in rows])
    return "".join(cells)


def _parts(parent: Element, name: str) -> Iterator[Element]:
    """Rows or cells, which a form's controls may wrap."""
    for element in parent:
        yield from [element] if _name(element) == name else _parts(element, name)


def _squared_paper(rows: list[list[str]]) -> str:
    """原稿用紙: a character to a cell, and a full row runs on into the next."""
    lines = ("".join(row) + ("" if row[-1] else "\n") for row in rows if any(row))
    return "".join(lines).removesuffix("\n") + "\n"
