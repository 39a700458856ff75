"""Reading Japanese text files however they were saved."""

import codecs
import gzip
import lzma
import re
import zlib
from collections.abc import Callable
from pathlib import Path

from corpus.files.encodings import FOREIGN, likeliest
from corpus.text.kana import HIRAGANA, KATAKANA


def gettext_noop(message: str) -> str:
    """Marks a message for the site's catalogue. Nothing is translated in this package."""
    return message


class TextError(ValueError):
    """A file that cannot be read. The message names the cause.

    It keeps its `template` and `values` apart, so that the site can translate it.
    """

    def __init__(self, template: str, **values: object) -> None:
        super().__init__(template % values if values else template)
        self.template, self.values = template, values


_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_KANA = re.compile(f"[{HIRAGANA}{KATAKANA}]")
_CONTROL = re.compile("[\x00-\x08\x0e-\x19\x1b]")
_STRAY = re.compile("[\x01-\x08\x0e-\x19]")
_NOT_TEXT = {
    rb"%PDF-": gettext_noop("This is a PDF. Use the file that it was made from."),
    rb"\xd0\xcf\x11\xe0": gettext_noop(
        "This is an old Office file (.doc or .xls), or one with a password. "
        "Open it, and save it as .docx or .xlsx with no password."
    ),
    rb"\{\\rtf": gettext_noop(
        "This is a rich-text (RTF) file. Use a plain text file or a spreadsheet."
    ),
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|RIFF....WEBP|II\*\0|MM\0\*|....ftyp(hei|mif|avif)": (
        gettext_noop("This is a picture, and writing in pictures cannot be read. Type the text.")
    ),
    rb"Rar!\x1a|7z\xbc\xaf": gettext_noop("This is a RAR or 7z archive. Make a .zip instead."),
    rb"PK\x03\x04": gettext_noop("This is a zip or Office file. Save the text as a .txt file."),
}


def decode(data: bytes) -> str:
    """The text, with LF line ends, from UTF-8, UTF-16, CP932, EUC-JP or ISO-2022-JP."""
    refuse_what_is_no_text(data)
    marked = next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None)
    text = _try_decoding(data, marked) if marked else _decode_unmarked(data)
    if text is None:
        text = _decode_without_strays(data, marked)
    if text is None:
        raise _unreadable(data)
    # Old Windows editors end a file with Ctrl-Z.
    return even_line_ends(text).removesuffix("\x1a")


def refuse_what_is_no_text(data: bytes) -> None:
    for signature, message in _NOT_TEXT.items():
        if re.match(signature, data, re.DOTALL):
            raise TextError(message)


def even_line_ends(text: str) -> str:
    return text.replace("\r\n", "\n").replace("\r", "\n")


def read_text(path: Path, reader: Callable[[bytes], str] = decode) -> str:
    """A plain, gzip or xz file. Errors name the file."""
    try:
        data = path.read_bytes()
        if data.startswith(b"\x1f\x8b"):
            data = gzip.decompress(data)
        elif data.startswith(b"\xfd7zXZ\x00"):
            data = lzma.decompress(data)
        return reader(data)
    except (OSError, EOFError, lzma.LZMAError, zlib.error, TextError) as error:
        raise TextError(f"{path}: {getattr(error, 'strerror', None) or error}") from error


def _unreadable(data: bytes) -> TextError:
    start = data[:1_000_000].decode("utf-8", "replace")
    if "\ufffd" not in start[:-1] and (control := _CONTROL.search(start)):
        return TextError(
            gettext_noop("Line %(line)d has a control character (%(code)s). Take it out."),
            line=start.count("\n", 0, control.start()) + 1,
            code=f"U+{ord(control[0]):04X}",
        )
    return TextError(
        gettext_noop(
            "This is not text in UTF-8, UTF-16, Shift JIS or EUC-JP, or it is damaged. "
            "Save it again as UTF-8."
        )
    )


def _decode_without_strays(data: bytes, marked: str | None) -> str | None:
    """A Mac's IME leaves backspaces in text. Where there are many such codes, it is no text."""
    try:
        text = data.decode(marked or "latin-1")
    except UnicodeDecodeError:
        return None
    most = 3 + len(text) // 100
    clean, count = _STRAY.subn("", text, most + 1)
    if not 0 < count <= most:
        return None
    if marked:
        return _try_decoding(clean.encode(), "utf-8")
    return _decode_unmarked(clean.encode("latin-1"))


def _decode_unmarked(data: bytes) -> str | None:
    if not _is_kana_in_utf16(data):
        for encoding in ("utf-8", "iso2022_jp_ext"):
            if (text := _try_decoding(data, encoding)) is not None:
                return text
    wide = [_try_decoding(data, encoding) or "" for encoding in ("utf-16-le", "utf-16-be")]
    # Nearly any bytes decode as UTF-16, so ask for a fair share of kana or ASCII.
    if _plain_share(best := max(wide, key=_plain_share)) > 0.2 and _has_wide_bytes(data):
        return best
    return None if _CONTROL.search(data[:1000].decode("latin-1")) else _decode_legacy(data)


def _decode_legacy(data: bytes) -> str | None:
    encoding = likeliest(data)
    if encoding in FOREIGN:
        raise TextError(
            gettext_noop(
                "This seems to be saved in the %(encoding)s encoding, which can lose characters. "
                "Save it again as UTF-8 (in Excel, as “CSV UTF-8” or .xlsx)."
            ),
            encoding=FOREIGN[encoding],
        )
    return _try_decoding(data, encoding)


def _try_decoding(data: bytes, encoding: str) -> str | None:
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError:
        return None
    return None if _CONTROL.search(text) else text


def _is_kana_in_utf16(data: bytes) -> bool:
    """Unmarked UTF-16 kana are valid ASCII too: every other byte is the digit 0."""
    return (
        len(data) > 5 and b"0" * (len(data) // 2) in (data[::2], data[1::2]) and not data.isdigit()
    )


def _has_wide_bytes(data: bytes) -> bool:
    """UTF-16 has NUL in its ASCII, and the digit 0 in each kana."""
    return b"\0" in data or data.count(b"0") * 10 > len(data)


def _plain_share(text: str) -> float:
    sample = text[:20_000]
    return (len(_KANA.findall(sample)) + sum(map(str.isascii, sample))) / (len(sample) or 1)
