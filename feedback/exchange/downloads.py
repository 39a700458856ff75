"""Responses that a browser saves as a file."""

import re

from django.http import HttpResponse
from django.utils.http import content_disposition_header

_NOT_IN_A_NAME = re.compile(r'[\x00-\x1f\x7f\\/:*?"<>|]+')
_LONGEST_STEM = 70


def safe_filename(name: str) -> str:
    """A name, made from users' words, that Windows, macOS and Linux all accept."""
    stem, dot, extension = _NOT_IN_A_NAME.sub("_", name).rpartition(".")
    if not dot:
        stem, extension = extension, ""
    return (stem[:_LONGEST_STEM].strip(" .") or "_") + dot + extension


def download(filename: str, content: bytes, content_type: str) -> HttpResponse:
    disposition = content_disposition_header(True, safe_filename(filename))
    return HttpResponse(content, content_type, headers={"Content-Disposition": disposition})
