"""One text from one file. The site and the commands all read with this."""

import re
from pathlib import PurePosixPath
from typing import NamedTuple

from corpus.files import notes
from corpus.files.archives import DAMAGED, Archive, is_zip
from corpus.files.limits import MEGABYTE, Allowance
from corpus.files.opendocument import is_opendocument_text, opendocument_text
from corpus.files.pdf.process import is_pdf, pdf_text
from corpus.files.plain import (
    TextError,
    decode,
    even_line_ends,
    gettext_noop,
    refuse_what_is_no_text,
)
from corpus.files.returned import without_review
from corpus.files.rtf import is_rtf, rtf_text
from corpus.files.tables import join_sheets
from corpus.files.web import is_web_page, web_archive_page, web_page_text
from corpus.files.word import WordReader, main_part

PAGES = gettext_noop("This is a Pages file. In Pages, choose Export To, and then Word.")
_SHORTCUT = re.compile(
    rb'\s*\{[^{}]*"(?:doc_id|resource_id)"\s*:|(?:.*\n){0,9}\[(?:InternetShortcut|Desktop Entry)\]'
    rb"|(?s:.*<plist.*<key>URL</key>|bplist0.*URL)"
)
_SHORTCUTS = (".gdoc", ".gsheet", ".gslides", ".url", ".webloc", ".lnk")
_WEB_PAGES = (".html", ".htm", ".xhtml")
_UNSTORABLE = re.compile("[\x00-\x08\x0e-\x1f\ud800-\udfff]")
_SENTENCE_END = re.compile("[。．｡！？!?]|(?:ます|です|した)\\b")
_LONGEST_TITLE = 60


class Document(NamedTuple):
    text: str
    notes: tuple[str, ...] = ()
    """What was left out, as messages for the site's catalogue."""


def read_document(data: bytes, name: str = "", allowance: Allowance | None = None) -> Document:
    """The contents say what kind of file it is. The name helps only where they cannot."""
    allowance, noted = allowance or Allowance(), notes.Notes()
    allowance.require(0)
    try:
        text = _formatted_text(data, name, noted, allowance)
    except RecursionError:
        raise TextError(DAMAGED) from None
    if text is None:
        return Document(_plain_text(data, allowance))
    text = _UNSTORABLE.sub("", even_line_ends(join_sheets(text)))
    text = without_review(text, noted).rstrip("\n")
    _require_writing(text, noted)
    return Document(text, tuple(sorted(noted)))


def is_workbook(archive: Archive) -> bool:
    return "xl/workbook.xml" in archive.files


def is_office_file(archive: Archive) -> bool:
    marks = {"mimetype", "[Content_Types].xml"}
    return bool(archive.files.keys() & marks or main_part(archive)) or _is_apples(archive)


def _is_apples(archive: Archive) -> bool:
    return bool(
        archive.files.keys() & {"Index/Document.iwa", "Index.zip", "buildVersionHistory.plist"}
    )


def _formatted_text(
    data: bytes, name: str, noted: notes.Notes, allowance: Allowance, is_embedded: bool = False
) -> str | None:
    suffix = PurePosixPath(name).suffix.lower()
    if suffix == ".pages":
        raise TextError(PAGES)
    if is_zip(data):
        return _packed_text(Archive(data, allowance), noted, is_embedded)
    if is_pdf(data):
        return pdf_text(data, noted, allowance)
    if is_rtf(data):
        return rtf_text(data, noted)
    if suffix in _SHORTCUTS or _SHORTCUT.match(
        data[:1000].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe")
    ):
        raise TextError(
            gettext_noop(
                "This is only a link to a document. Open it, download the document as .docx, "
                "and use that."
            )
        )
    if page := web_archive_page(data):
        return web_page_text(page, noted)
    if is_web_page(data) or (suffix in _WEB_PAGES and b"<" in data):
        return web_page_text(data, noted)
    if data.startswith(b"<?xml"):
        raise TextError(gettext_noop("This is an XML file. Save the essay as .docx or .txt."))
    return None


def _packed_text(archive: Archive, noted: notes.Notes, is_embedded: bool) -> str:
    def read_embedded(data: bytes, name: str) -> str:
        if is_embedded:
            raise TextError(DAMAGED)
        text = _formatted_text(data, name, noted, archive.allowance, is_embedded=True)
        return (_plain_text(data, archive.allowance) if text is None else text).removesuffix("\n")

    if main_part(archive):
        return WordReader(archive, noted, read_embedded).text()
    if is_opendocument_text(archive):
        return opendocument_text(archive, noted)
    if is_workbook(archive):
        raise TextError(gettext_noop("This is a spreadsheet. Save the essay as .docx or .txt."))
    if _is_apples(archive):
        raise TextError(PAGES)
    if is_office_file(archive):
        raise TextError(gettext_noop("This is not a text document. Save the essay as .docx."))
    raise TextError(gettext_noop("This is a zip. Unpack it, and use the files inside."))


def _plain_text(data: bytes, allowance: Allowance) -> str:
    if allowance.most_text and len(data) > allowance.most_text:
        # A picture or an old Office file is better told of as such.
        refuse_what_is_no_text(data)
        message = gettext_noop("A text file can be %(limit)d MB at most.")
        raise TextError(message, limit=allowance.most_text // MEGABYTE)
    return decode(data)


def _require_writing(text: str, noted: notes.Notes) -> None:
    """A photo of handwriting often comes with a typed title or name."""
    is_bare = len("".join(text.split())) < _LONGEST_TITLE and not _SENTENCE_END.search(text)
    if is_bare and notes.PICTURES in noted:
        raise TextError(
            gettext_noop(
                "This is a scan or a photo, and writing in pictures cannot be read. Type the text."
            )
        )
    if is_bare and notes.UNREAD_PART in noted:
        raise TextError(
            gettext_noop(
                "Its text is embedded in a way that we cannot read. Save it again in Word."
            )
        )
    if not text.strip():
        raise TextError(gettext_noop("There is no text in it."))
