"""How much a file may ask of us. Each limit is far above real use, and docs/files.md lists them."""

import time
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from corpus.files.plain import TextError, gettext_noop

if TYPE_CHECKING:
    from corpus.files.pdf.process import PdfProcess

MEGABYTE = 2**20
MAX_UNPACKED = 200 * MEGABYTE
MAX_PART = 25 * MEGABYTE
MAX_MEMBERS = 20_000
MAX_ELEMENTS = 500_000
"""Tags and attributes of XML or HTML. Ten sheets of 原稿用紙 in Word have about 200,000."""
MAX_SECONDS = 120


class TooMuchUnpacked(TextError):
    """The fault of the whole upload, not of the file that happened to pass the limit."""


@dataclass
class Allowance:
    """What one upload may still unpack, and for how long, shared by all the files in it."""

    left: int = MAX_UNPACKED
    most_text: int | None = None
    """Bytes of one plain text file."""
    deadline: float = field(default_factory=lambda: time.monotonic() + MAX_SECONDS)
    pdf_process: "PdfProcess | None" = None

    def require(self, size: int) -> None:
        if size > self.left:
            raise TooMuchUnpacked(
                gettext_noop("This unpacks to more than %(limit)d MB. Send it in smaller parts."),
                limit=MAX_UNPACKED // MEGABYTE,
            )
        if time.monotonic() > self.deadline:
            raise TooMuchUnpacked(
                gettext_noop(
                    "This takes over %(limit)d seconds to read. Send it in smaller parts."
                ),
                limit=MAX_SECONDS,
            )

    def spend(self, size: int) -> None:
        self.require(size)
        self.left -= size


def elements_in(markup: bytes) -> int:
    """About how many, without parsing. Parsing millions would take a gigabyte."""
    return markup.count(b"<") - markup.count(b"</") + markup.count(b"=")


def require_few_elements(count: int, limit: int = MAX_ELEMENTS) -> None:
    if count > limit:
        raise TextError(
            gettext_noop(
                "This file has more than %(limit)s paragraphs, cells and pieces of formatting. "
                "Copy what you need into a new file."
            ),
            limit=f"{limit:,}",
        )
