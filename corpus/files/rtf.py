"""The text of an RTF file. striprtf would drop a word that has furigana."""

import codecs
import re
from typing import Any, NamedTuple

from corpus.files import notes
from corpus.files.archives import DAMAGED
from corpus.files.fields import text_of_field
from corpus.files.limits import require_few_elements
from corpus.files.plain import TextError
from corpus.files.tables import Grid, table_text

MAX_CONTROL_WORDS = 1_000_000
_DEEPEST = 500

_TOKEN = re.compile(
    rb"\\([a-zA-Z]{1,32})(-?\d{1,10})? ?|\\'([0-9a-fA-F]{2})|\\(.)|([{}])|([^\\{}]+)", re.S
)
_UNREAD = {
    *("colortbl", "stylesheet", "info", "listtext", "pntext", "footnote", "annotation", "object"),
    *("header", "headerl", "headerr", "headerf", "footer", "footerl", "footerr", "footerf"),
    *("shprslt", "sp", "nonesttables", "pict", "NeXTGraphic", "xe", "tc"),
}
_READ_THOUGH_STARRED = {"fldinst", "shpinst", "shppict", "ud"}
_SIGNS = {
    "par": "\n", "line": "\n", "nestcell": "\n", "\n": "\n", "\r": "\n", "tab": "\t", "~": " ",
    "_": "-", "emdash": "—", "endash": "–", "lquote": "‘", "rquote": "’", "ldblquote": "“",
    "rdblquote": "”", "bullet": "•", "emspace": " ", "enspace": " ",
}  # fmt: skip
_CHARSETS = {
    77: "mac_roman", 78: "cp932", 128: "cp932", 129: "cp949", 134: "gb18030", 136: "cp950",
    161: "cp1253", 162: "cp1254", 163: "cp1258", 204: "cp1251", 222: "cp874", 238: "cp1250",
}  # fmt: skip


class _Group(NamedTuple):
    """What holds until the closing brace."""

    destination: str = "text"
    font: int = 0
    fallback: int = 1
    """How many characters follow each Unicode one, for readers that know no Unicode."""
    is_struck: bool = False
    is_hidden: bool = False
    is_deleted: bool = False


def is_rtf(data: bytes) -> bool:
    return data[:20].lstrip(b"\xef\xbb\xbf \r\n").startswith(b"{\\rtf")


def rtf_text(data: bytes, noted: notes.Notes) -> str:
    require_few_elements(data.count(b"\\") + data.count(b"{"), MAX_CONTROL_WORDS)
    return _Reader(noted).read(data)


def _joined(pieces: list[str]) -> str:
    """A character beyond the first 65,536 is written as two."""
    return "".join(pieces).encode("utf-16-le", "surrogatepass").decode("utf-16-le", "ignore")


class _Reader:
    def __init__(self, noted: notes.Notes) -> None:
        self._notes = noted
        self._group, self._outer = _Group(), list[_Group]()
        self._code_page, self._fonts = "cp1252", dict[int, str]()
        self._default_font = self._to_skip = 0
        self._is_starred = self._is_in_table = False
        self._bytes = bytearray()
        self._done: list[str] = []
        self._paragraph: list[str] = []
        self._field: list[str] = []
        self._cell: list[str] = []
        self._row: list[str] = []
        self._rows: Grid = []

    def read(self, data: bytes) -> str:
        place = data.index(b"{")
        while token := _TOKEN.match(data, place):
            place = token.end()
            word, number, code, sign, brace, text = token.groups()
            if code or text or sign in (b"\\", b"{", b"}"):
                self._add_bytes(bytes([int(code, 16)]) if code else text or sign, bool(text))
                continue
            self._decode()
            if word == b"bin":
                place += max(int(number or 0), 0)
            elif not brace:
                self._obey((word or sign).decode("latin-1"), int(number) if number else None)
            elif not self._is_open_after(brace):
                self._is_in_table = False
                self._end_paragraph()
                return _joined(self._done)
        raise TextError(DAMAGED)

    def _is_open_after(self, brace: bytes) -> bool:
        self._to_skip, self._is_starred = 0, False
        if len(self._outer) > _DEEPEST:
            raise TextError(DAMAGED)
        if brace == b"{":
            self._outer.append(self._group)
            return True
        self._group = self._outer.pop()
        if self._field and self._group.destination != "field":
            code, self._field = "".join(self._field), []
            self._add(text_of_field(code))
        return bool(self._outer)

    def _add_bytes(self, data: bytes, is_literal: bool) -> None:
        if self._group.destination in ("text", "field"):
            data = data.translate(None, b"\r\n") if is_literal else data
            self._bytes += data[self._to_skip :]
            self._to_skip = max(self._to_skip - len(data), 0)

    def _decode(self) -> None:
        if self._bytes:
            encoding = self._fonts.get(self._group.font, self._code_page)
            text = self._bytes.decode(encoding, "replace")
            if "\ufffd" in text:
                self._notes.add(notes.UNREAD_CHARACTERS)
            self._bytes.clear()
            self._add(text.replace("\ufffd", "〓"))

    def _add(self, text: str) -> None:
        group = self._group
        if group.is_hidden or group.is_deleted or group.destination not in ("text", "field"):
            return
        if group.is_struck and text != "\n":
            self._notes.add(notes.STRUCK_OUT)
        else:
            (self._field if group.destination == "field" else self._paragraph).append(text)

    def _obey(self, word: str, number: int | None) -> None:
        was_starred, self._is_starred = self._is_starred, word == "*"
        if self._group.destination == "unread":
            return
        if word in ("pict", "NeXTGraphic"):
            self._notes.add(notes.PICTURES)
        if word in _UNREAD or (was_starred and word not in _READ_THOUGH_STARRED):
            self._set(destination="unread")
        elif word == "u":
            self._add(chr((number or 0) % 0x10000))
            self._to_skip = self._group.fallback
        elif word in _SIGNS:
            self._add(_SIGNS[word])
            if word in ("par", "\n", "\r"):
                self._end_paragraph()
        elif word in ("pard", "intbl", "cell", "row"):
            self._obey_in_table(word)
        else:
            self._change_setting(word, number)

    def _change_setting(self, word: str, number: int | None) -> None:
        match word:
            case "fonttbl":
                self._set(destination="fonts")
            case "fldinst":
                self._set(destination="field")
            case "f":
                self._set(font=number or 0)
            case "deff":
                self._default_font = number or 0
                self._set(font=self._default_font)
            case "fcharset" if number in _CHARSETS:
                self._fonts[self._group.font] = _CHARSETS[number]
            case "ansicpg":
                self._code_page = _codec(f"cp{number}") or self._code_page
            case "uc":
                self._set(fallback=max(number or 0, 0))
            case "strike" | "striked":
                self._set(is_struck=number != 0)
            case "v":
                self._set(is_hidden=number != 0)
            case "deleted":
                self._set(is_deleted=number != 0)
            case "plain":
                self._group = _Group(
                    self._group.destination, self._default_font, self._group.fallback
                )

    def _set(self, **settings: Any) -> None:
        self._group = self._group._replace(**settings)

    def _obey_in_table(self, word: str) -> None:
        self._is_in_table = word != "pard"
        if word == "cell":
            self._row.append(_joined([*self._cell, *self._paragraph, "\n"]))
            self._cell, self._paragraph = [], []
        elif word == "row":
            self._rows.append(self._row)
            self._row, self._is_in_table = [], False

    def _end_paragraph(self) -> None:
        if self._is_in_table:
            self._cell += self._paragraph
        else:
            if self._rows or self._row:
                self._done.append(table_text([*self._rows, self._row]))
            self._done += self._cell + self._paragraph
            self._rows, self._row, self._cell = [], [], []
        self._paragraph = []


def _codec(name: str) -> str | None:
    try:
        return codecs.lookup(name).name
    except LookupError:
        return None
