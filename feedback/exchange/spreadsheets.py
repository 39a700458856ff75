"""CSV downloads that open cleanly, and harmlessly, in a spreadsheet."""

import csv
import io
import re
from collections.abc import Iterable

from django.http import HttpResponse

from feedback.exchange.downloads import download

# Japanese Excel takes the full-width signs for a formula too.
_FORMULA = re.compile(r"\s*[=+\-@＝＋－＠]|[\t\r\n]")


def csv_response(filename: str, rows: Iterable[Iterable[object]]) -> HttpResponse:
    """The rows as a download. None is an empty cell, and text never runs as a formula."""
    buffer = io.StringIO()
    csv.writer(buffer).writerows(map(_cell, row) for row in rows)
    # Excel needs the byte-order mark to know UTF-8.
    return download(filename, buffer.getvalue().encode("utf-8-sig"), "text/csv; charset=utf-8")


def _cell(value: object) -> object:
    if value is None or isinstance(value, int | float):
        return value
    text = str(value)
    return f"'{text}" if _FORMULA.match(text) else text
