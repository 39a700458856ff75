"""The second reader, for the commands that use it."""

import sys
from typing import TYPE_CHECKING

from kanacheck_site.errors import SiteError

if TYPE_CHECKING:
    from feedback.analysis.reader.reading import SecondReader


def second_reader(*, is_needed: bool = False) -> "SecondReader | None":
    from kanacheck_site import environment

    settings = environment.second_reader()
    if settings is None:
        if is_needed:
            raise SiteError(
                "No second reader is set up. Set KANACHECK_READER_URL, such as "
                "http://127.0.0.1:11434/v1, and KANACHECK_READER_MODEL."
            )
        return None
    from feedback.analysis.reader.reading import SecondReader

    return SecondReader(settings)


def print_warnings(command: str, reader: "SecondReader | None") -> None:
    for warning in reader.warnings() if reader else ():
        print(f"kanacheck {command}: warning: {warning}", file=sys.stderr)
