"""Responses that a browser saves as a file."""

import csv
import io
import re
from collections.abc import Iterable
from zipfile import ZIP_DEFLATED, ZipFile

from django.http import HttpResponse
from django.utils.http import content_disposition_header

_NOT_IN_A_NAME = re.compile(r'[\x00-\x1f\x7f\\/:*?"<>|]+')
_LONGEST_STEM = 75
_LONGEST_TITLE = 30
# Japanese Excel takes the full-width signs for a formula too.
_FORMULA = re.compile(r"\s*[=+\-@＝＋－＠]|[\t\r\n]")


def safe_filename(name: str) -> str:
    """A name, made from users' words, that Windows, macOS and Linux all accept."""
    stem, dot, extension = _NOT_IN_A_NAME.sub("_", name).rpartition(".")
    if not dot:
        stem, extension = extension, ""
    return (stem[:_LONGEST_STEM].strip(" .") or "_") + dot + extension


def download(filename: str, content: bytes, content_type: str) -> HttpResponse:
    disposition = content_disposition_header(True, safe_filename(filename))
    return HttpResponse(content, content_type, headers={"Content-Disposition": disposition})


def zip_download(filename: str, files: Iterable[tuple[str, bytes]]) -> HttpResponse:
    content = io.BytesIO()
    with ZipFile(content, "w", ZIP_DEFLATED) as archive:
        for name, data in files:
            archive.writestr(name, data)
    return download(filename, content.getvalue(), "application/zip")


def titled(title: object, ending: str) -> str:
    """A file's name in which a long title is cut short, and the ending is not."""
    return safe_filename(f"{str(title)[:_LONGEST_TITLE]} - {ending}")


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
