"""Reading Japanese text files however they were saved."""

import codecs
import gzip
import lzma
import re
import zlib
from pathlib import Path

from corpus.kana import HIRAGANA, KATAKANA

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_UNMARKED = ("utf-8", "iso2022_jp", "cp932", "euc_jis_2004", "utf-16-le", "utf-16-be")
_KANA = re.compile(f"[{HIRAGANA}{KATAKANA}]")
_CONTROL = re.compile("[\x00-\x08\x0e-\x19\x1b]")
_SIGNATURES = {
    b"%PDF-": "a PDF",
    b"PK\x03\x04": "a zip or Office file",
    b"\xd0\xcf\x11\xe0": "an old Office file",
    b"{\\rtf": "a rich-text (RTF) file",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
}


class TextError(ValueError):
    """A file that cannot be read as text. The message names the cause."""


def decode(data: bytes) -> str:
    """The text, with LF line ends, from UTF-8, UTF-16, CP932, EUC-JP or ISO-2022-JP."""
    for signature, kind in _SIGNATURES.items():
        if data.startswith(signature):
            raise TextError(f"this is {kind}, not plain text; save it as a .txt file")
    encodings = [name for mark, name in _MARKS if data.startswith(mark)][:1] or _UNMARKED
    readings = []
    for encoding in encodings:
        text = _try_decoding(data, encoding)
        if text is not None and (encoding == "utf-8" or len(encodings) == 1):
            return _even_line_ends(text)
        if text is not None and (not encoding.startswith("utf-16") or _looks_like_utf16(text)):
            readings.append(text)
    if not readings:
        raise TextError("this is not text in UTF-8, UTF-16, Shift JIS or EUC-JP; save it as UTF-8")
    # The legacy encodings overlap, and only the right one yields kana.
    return _even_line_ends(max(readings, key=lambda text: len(_KANA.findall(text[:20_000]))))


def read_text(path: Path) -> str:
    """A plain, gzip or xz file. Errors name the file."""
    try:
        data = path.read_bytes()
        if data.startswith(b"\x1f\x8b"):
            data = gzip.decompress(data)
        elif data.startswith(b"\xfd7zXZ\x00"):
            data = lzma.decompress(data)
        return decode(data)
    except (OSError, EOFError, lzma.LZMAError, zlib.error, TextError) as error:
        raise TextError(f"{path}: {getattr(error, 'strerror', None) or error}") from error


def _try_decoding(data: bytes, encoding: str) -> str | None:
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError:
        return None
    if encoding == "utf-8" and _is_kana_in_utf16(data):
        return None
    return None if _CONTROL.search(text) else text


def _is_kana_in_utf16(data: bytes) -> bool:
    """Unmarked UTF-16 kana are valid ASCII too: every other byte is the digit 0."""
    return (
        len(data) > 5 and b"0" * (len(data) // 2) in (data[::2], data[1::2]) and not data.isdigit()
    )


def _looks_like_utf16(text: str) -> bool:
    """Nearly any bytes decode as UTF-16, so ask for a fair share of kana or ASCII."""
    sample = text[:20_000]
    return 5 * (len(_KANA.findall(sample)) + sum(map(str.isascii, sample))) > len(sample)


def _even_line_ends(text: str) -> str:
    # Old Windows editors end a file with Ctrl-Z.
    return text.replace("\r\n", "\n").replace("\r", "\n").removesuffix("\x1a")
