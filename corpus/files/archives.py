"""Opening zips, and the Office files that are zips, without trusting them."""

import io
import unicodedata
import zlib
from dataclasses import dataclass
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile, ZipInfo

from corpus.files.plain import TextError, decode, gettext_noop

MEGABYTE = 2**20
MAX_UNPACKED = 200 * MEGABYTE
MAX_PART = 25 * MEGABYTE

DAMAGED = gettext_noop("This file is damaged, or did not arrive whole. Save or download it again.")
_FAULTS = (BadZipFile, EOFError, OSError, ValueError, NotImplementedError, zlib.error)
_ENCRYPTED, _UTF8_NAME = 0x1, 0x800


class TooMuchUnpacked(TextError):
    """The fault of the whole upload, not of the file that happened to pass the limit."""


@dataclass
class Allowance:
    """What one upload may still unpack, shared by a zip and the documents inside it."""

    left: int = MAX_UNPACKED

    def require(self, size: int) -> None:
        if size > self.left:
            raise TooMuchUnpacked(
                gettext_noop("This unpacks to more than %(limit)d MB. Send it in smaller parts."),
                limit=MAX_UNPACKED // MEGABYTE,
            )

    def spend(self, size: int) -> None:
        self.require(size)
        self.left -= size


def is_zip(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"PK\x05\x06"))


class Archive:
    def __init__(self, data: bytes, allowance: Allowance | None = None) -> None:
        self.allowance = allowance or Allowance()
        try:
            self._zip = ZipFile(io.BytesIO(data))
        except _FAULTS as error:
            raise TextError(DAMAGED) from error
        members = self._zip.infolist()
        named = zip(_names(members), members, strict=True)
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


def _names(members: list[ZipInfo]) -> list[str]:
    """Japanese Windows writes names in CP932, and a Mac in decomposed UTF-8. Neither says so."""
    unmarked = {
        index: member.orig_filename.encode("cp437")
        for index, member in enumerate(members)
        if not member.flag_bits & _UTF8_NAME
    }
    try:
        # Together they are enough text to tell the encoding by.
        lines = decode(b"\n".join([b"", *unmarked.values()])).split("\n")[1:]
        decoded = dict(zip(unmarked, lines, strict=True))
    except ValueError:
        decoded = {}
    names = (decoded.get(index, member.filename) for index, member in enumerate(members))
    return [unicodedata.normalize("NFC", name).replace("\\", "/") for name in names]
