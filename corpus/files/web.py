"""The text of a web page, or of the piece of one that a learning platform stores."""

import codecs
import email
import re
from contextlib import suppress

from lxml import etree

from corpus.files import notes
from corpus.files.archives import DAMAGED
from corpus.files.limits import MEGABYTE, elements_in, require_few_elements
from corpus.files.markup import Element
from corpus.files.plain import TextError, decode, gettext_noop
from corpus.files.tables import table_text

MAX_PAGE = 8 * MEGABYTE
"""Without its pictures. The parser would cut a longer text short without a word."""

_PAGE = re.compile(
    r"\s*(?:<\?xml[^>]*>\s*|<!--.*?-->\s*){0,5}<(?:!doctype html|html|head|body|meta)\b",
    re.I | re.S,
)
_PIECE = re.compile(r"</(?:p|div|span|li|h[1-6]|td|ruby)>|<br ?/?>|<p>", re.I)
_CHARSET = re.compile(rb"""(?:charset|encoding) ?= ?["']?([\w-]{2,20})""", re.I)
# Browsers read these names as the larger code pages that Windows has.
_WINDOWS = {"shift_jis": "cp932", "euc_kr": "cp949", "gb2312": "gb18030", "iso8859-1": "cp1252"}
_LEGACY = {*_WINDOWS.values(), "gbk", "big5", "cp950", *(f"cp125{n}" for n in range(9))}
_DATA = re.compile(rb"data:[\w/+.-]{1,40};base64,[\w+/=\r\n]*")
_UNREAD = {
    "head",
    "title",
    "script",
    "style",
    "template",
    "noscript",
    "rt",
    "rp",
    "rtc",
    "del",
    "xml",
}
_BLOCKS = {
    *("p", "div", "li", "ul", "ol", "dl", "dt", "dd", "blockquote", "pre", "hr", "center"),
    *("h1", "h2", "h3", "h4", "h5", "h6", "section", "article", "header", "footer", "main"),
    *("figure", "figcaption", "caption", "address", "tr"),
}
_STRUCK_CLASS = re.compile(r"\.([\w-]{1,40})\s{0,9}\{[^{}]{0,500}?line-through")
_HIDDEN = re.compile(r"display ?: ?none|mso-list ?: ?ignore|mso-hide ?: ?all", re.I)
# LibreOffice's footnotes, headers and footers.
_ASIDE = re.compile("sdfootnote|sdendnote")
_SOFT = "\x00"
"""Stands for a line end in the source, until we know what is on either side of it."""
_WIDE = "\u2e80-\U0003ffff"


def is_web_page(data: bytes) -> bool:
    start = data[:2000].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe")
    return _PAGE.match(start.decode("latin-1")) is not None


def has_tags(text: str) -> bool:
    return _PIECE.search(text) is not None


def web_archive_page(data: bytes) -> bytes | None:
    """The page inside an MHTML file, if this is one."""
    if not re.match(rb"(?:[\w-]+:.*\n){0,9}MIME-Version:", data[:2000], re.I):
        return None
    require_few_elements(data.count(b"\n"))
    parts = email.message_from_bytes(data).walk()
    pages = (p.get_payload(decode=True) for p in parts if p.get_content_type() == "text/html")
    return next((page for page in pages if isinstance(page, bytes)), None)


def web_page_text(data: bytes, noted: notes.Notes) -> str:
    data = _DATA.sub(b"", data)
    if len(data) > MAX_PAGE:
        message = gettext_noop("A web page can be %(limit)d MB at most, without its pictures.")
        raise TextError(message, limit=MAX_PAGE // MEGABYTE)
    return html_text(_decoded(data), noted)


def html_text(html: str, noted: notes.Notes) -> str:
    source = html.encode(errors="ignore")
    require_few_elements(elements_in(source))
    parser = etree.HTMLParser(encoding="utf-8", remove_comments=True, remove_pis=True)
    try:
        root = etree.fromstring(source, parser)
    except etree.LxmlError as error:
        raise TextError(DAMAGED) from error
    if any("depth" in entry.message for entry in parser.error_log):
        raise TextError(DAMAGED)
    if root is None:
        return ""
    styles = "".join(style.text or "" for style in root.iter("style"))[:200_000]
    # LibreOffice breaks the lines of its source only in place of a space.
    wraps = re.search('generator" content="(?:Libre|Open)Office', html[:2000], re.I) is not None
    return _Reader(noted, set(_STRUCK_CLASS.findall(styles)), wraps).text_of(root)


def _decoded(data: bytes) -> str:
    """Editors leave the declaration as it was when they save as UTF-8, so that is tried first."""
    with suppress(UnicodeDecodeError):
        if b"\x1b" not in data and b"\0" not in data:
            return data.decode("utf-8-sig")
    if declared := _CHARSET.search(data[:4000]):
        with suppress(LookupError, UnicodeDecodeError):
            name = codecs.lookup(declared[1].decode()).name
            if (encoding := _WINDOWS.get(name, name)) in _LEGACY:
                return data.decode(encoding)
    return decode(data)


class _Reader:
    def __init__(self, noted: notes.Notes, struck: set[str], wraps_at_spaces: bool) -> None:
        self._notes, self._struck, self._wraps_at_spaces = noted, struck, wraps_at_spaces
        self._lines: list[str] = []
        self._open: list[str] = []

    def text_of(self, element: Element) -> str:
        outer = self._lines, self._open
        self._lines, self._open = [], []
        self._read_inside(element, keeps_lines=False)
        self._end_block()
        text = "".join(self._lines)
        self._lines, self._open = outer
        return text

    def _read_inside(self, element: Element, keeps_lines: bool) -> None:
        self._add(element.text, keeps_lines)
        for child in element:
            if isinstance(child.tag, str) and not self._is_left_out(child):
                self._read(child, keeps_lines)
            self._add(child.tail, keeps_lines)

    def _read(self, element: Element, keeps_lines: bool) -> None:
        tag = element.tag
        keeps_lines |= tag == "pre" or bool(
            re.search("white-space ?: ?pre", element.get("style", ""))
        )
        if tag == "br":
            self._open.append("\n")
        elif tag == "img":
            # Editors show emoji as pictures, with the emoji itself as their description.
            described = element.get("alt", "")
            if described and len(described) < 12 and not any(map(str.isalnum, described)):
                self._open.append(described)
            else:
                self._notes.add(notes.PICTURES)
        elif tag == "table":
            self._end_block()
            rows = element.xpath("tr | */tr")
            self._lines.append(
                table_text([list(map(self.text_of, r.xpath("td|th"))) for r in rows])
            )
        elif tag in _BLOCKS:
            self._end_block()
            self._read_inside(element, keeps_lines)
            self._end_block()
        else:
            self._read_inside(element, keeps_lines)

    def _is_left_out(self, element: Element) -> bool:
        style, classes = element.get("style", ""), element.get("class", "").split()
        is_struck = element.tag in ("s", "strike") or "line-through" in style
        if is_struck or not self._struck.isdisjoint(classes):
            self._notes.add(notes.STRUCK_OUT)
            return True
        is_aside = any(_ASIDE.match(element.get(name, "")) for name in ("id", "class"))
        is_aside |= element.tag == "div" and element.get("title") in ("header", "footer")
        is_hidden = "hidden" in element.attrib or _HIDDEN.search(style) is not None
        return element.tag in _UNREAD or is_aside or is_hidden

    def _add(self, text: str | None, keeps_lines: bool) -> None:
        if text:
            self._open.append(
                text.replace(" ", "\xa0") if keeps_lines else text.replace("\n", _SOFT)
            )

    def _end_block(self) -> None:
        text, self._open = "".join(self._open), []
        if not text.strip(f"{_SOFT} \t\r"):
            return
        text = re.sub(f"[ \t\r{_SOFT}]+", lambda gap: _SOFT if _SOFT in gap[0] else " ", text)
        if not self._wraps_at_spaces:
            text = re.sub(f"(?<=[{_WIDE}]){_SOFT}(?=[{_WIDE}])", "", text)
        lines = (line.strip(f"{_SOFT} ").replace(_SOFT, " ") for line in text.split("\n"))
        text = "\n".join(line.replace("\xa0", " ").rstrip(" ") for line in lines)
        # A break at the end of a block shows as nothing, and a block of breaks as one empty line.
        self._lines.append((text.removesuffix("\n") if text.strip("\n") else "") + "\n")
