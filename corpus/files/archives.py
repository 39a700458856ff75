"""Opening zips, and the Office files that are zips, without trusting them."""

import io
import posixpath
import unicodedata
import zlib
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import suppress
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile, ZipInfo

from corpus.files.encodings import OF_FILE_NAMES, likeliest
from corpus.files.limits import MAX_MEMBERS, MAX_PART, MEGABYTE, Allowance
from corpus.files.plain import TextError, gettext_noop

Recogniser = Callable[[str], bool]
"""Whether a file's name means something to the caller."""

DAMAGED = gettext_noop("This file is damaged, or did not arrive whole. Save or download it again.")
_FAULTS = (
    BadZipFile,
    EOFError,
    OSError,
    ValueError,
    NotImplementedError,
    OverflowError,
    zlib.error,
)
_ENCRYPTED, _UTF8_NAME = 0x1, 0x800
_SAMPLE = 100


def is_zip(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"PK\x05\x06"))


class Archive:
    def __init__(
        self, data: bytes, allowance: Allowance | None = None, is_known: Recogniser | None = None
    ) -> None:
        self.allowance = allowance or Allowance()
        if data.count(b"PK\x01\x02") > MAX_MEMBERS:
            message = gettext_noop("This zip holds more than %(limit)s files.")
            raise TextError(message, limit=f"{MAX_MEMBERS:,}")
        try:
            self._zip = ZipFile(io.BytesIO(data))
        except _FAULTS as error:
            raise TextError(DAMAGED) from error
        members = self._zip.infolist()
        named = zip(_numbered(_names(members, is_known)), members, strict=True)
        self.files = {name: member for name, member in named if name and name[-1] != "/"}

    def read(self, name: str) -> bytes:
        member = self.files[name]
        if member.flag_bits & _ENCRYPTED:
            raise TextError(gettext_noop("The zip has a password. Make it again without one."))
        if member.compress_type not in (ZIP_STORED, ZIP_DEFLATED):
            raise TextError(
                gettext_noop("The zip is compressed in an unusual way. Make an ordinary zip.")
            )
        if member.file_size > MAX_PART:
            raise TextError(
                gettext_noop("This unpacks to more than %(limit)d MB. Send it in smaller parts."),
                limit=MAX_PART // MEGABYTE,
            )
        self.allowance.spend(member.file_size)
        try:
            with self._zip.open(member) as file:
                # Given a size, it inflates no further, whatever the data really holds.
                return file.read(member.file_size + 1)
        except _FAULTS as error:
            raise TextError(DAMAGED) from error


def _names(members: list[ZipInfo], is_known: Recogniser | None) -> list[str]:
    """Windows writes names in its own code page, and a Mac in decomposed UTF-8. Neither says so."""
    unmarked = {
        index: member.orig_filename.encode("cp437")
        for index, member in enumerate(members)
        if not member.flag_bits & _UTF8_NAME and not member.orig_filename.isascii()
    }
    encoding = _encoding_of(list(unmarked.values())[:_SAMPLE], is_known) if unmarked else ""
    names = (
        unmarked[index].decode(encoding, "replace") if index in unmarked else member.orig_filename
        for index, member in enumerate(members)
    )
    return [unicodedata.normalize("NFC", name).replace("\\", "/") for name in names]


def _encoding_of(names: list[bytes], is_known: Recogniser | None) -> str:
    """Together the names are mostly enough text to tell by. A name that we know settles it."""
    readings = {}
    for encoding in OF_FILE_NAMES:
        with suppress(UnicodeDecodeError):
            readings[encoding] = [name.decode(encoding) for name in names]
    if "utf-8" in readings:
        return "utf-8"
    known = {key: sum(map(is_known, read)) if is_known else 0 for key, read in readings.items()}
    best = [encoding for encoding, count in known.items() if count == max(known.values())]
    return likeliest(b"\n".join(names), best)


def _numbered(names: list[str]) -> Iterator[str]:
    """A zip may hold two files of one name."""
    seen: Counter[str] = Counter()
    for name in names:
        seen[name] += 1
        stem, suffix = posixpath.splitext(name)
        yield name if seen[name] == 1 or name.endswith("/") else f"{stem} ({seen[name]}){suffix}"
