"""Our own page for a request that the server refuses by its length, before Django sees it."""

import socket
import threading
import time
from contextlib import suppress
from typing import Any

from django.http import HttpRequest
from django.template.loader import render_to_string
from django.utils import translation
from waitress.channel import HTTPChannel
from waitress.task import ErrorTask

from corpus.files.limits import MEGABYTE
from feedback.classes.pictures import MAX_MEGABYTES
from feedback.exchange.readers.entries import MAX_UPLOAD

_LONGEST_DRAIN = 120
_drains = threading.BoundedSemaphore(20)


class _Task(ErrorTask):
    def execute(self) -> None:
        if self.request.error.code != 413:
            super().execute()
            return
        body = _page(self.request.headers).encode()
        self.status = "413 Content Too Large"
        self.response_headers += [("Content-Type", "text/html; charset=utf-8")]
        self.content_length = len(body)
        self.set_close_on_finish()
        if _drains.acquire(blocking=False):
            threading.Thread(target=_drain, args=[self.channel.socket.dup()], daemon=True).start()
        self.write(body)


class Channel(HTTPChannel):
    error_task_class = _Task


def _page(headers: dict[str, Any]) -> str:
    request = HttpRequest()
    request.META["HTTP_ACCEPT_LANGUAGE"] = headers.get("ACCEPT_LANGUAGE", "")
    with translation.override(translation.get_language_from_request(request)):
        return render_to_string(
            "413.html", {"files": MAX_UPLOAD // MEGABYTE, "picture": MAX_MEGABYTES}
        )


def _drain(connection: socket.socket) -> None:
    """A browser reads no reply until it has sent everything, and shows a reset if we hang up."""
    deadline = time.monotonic() + _LONGEST_DRAIN
    try:
        with connection, suppress(OSError):
            connection.settimeout(5)
            while time.monotonic() < deadline and connection.recv(2**16):
                pass
    finally:
        _drains.release()
