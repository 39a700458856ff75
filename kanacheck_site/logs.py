"""Log lines that can be sent to anyone: no essay text, passwords, tokens or API keys.

An error's message may quote what was being worked on, and an address may hold a token. So errors
are logged by their type and place, and requests by their route.
"""

import logging
import traceback
from collections.abc import Iterator
from copy import copy
from typing import Any

from django.db import OperationalError

from feedback.checker import ModelError

_WAITRESS_FAILURE = "Exception while serving"


class DiscreetFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        record = copy(record)
        record.exc_text = None
        if record.name == "django.request":
            record.msg, record.args = _request_line(record), ()
        elif str(record.msg).startswith(_WAITRESS_FAILURE):
            record.msg, record.args = f"{_WAITRESS_FAILURE} a request", ()
        return super().format(record)

    def formatException(self, ei: Any) -> str:
        return "\nwhich came of:\n".join(map(_describe, _with_causes(ei[1])))


def _request_line(record: logging.LogRecord) -> str:
    request = getattr(record, "request", None)
    match = getattr(request, "resolver_match", None)
    route = f"/{match.route}" if match else "(no route)"
    return f"{getattr(record, 'status_code', '')} {getattr(request, 'method', '')} {route}"


def _with_causes(error: BaseException | None) -> Iterator[BaseException]:
    seen = set()
    while error is not None and id(error) not in seen:
        seen.add(id(error))
        yield error
        error = error.__cause__ or error.__context__


def _describe(error: BaseException) -> str:
    place = "".join(traceback.format_tb(error.__traceback__))
    return f"{place}{type(error).__name__}: {_safe_message(error)}"


def _safe_message(error: BaseException) -> str:
    """The faults that an administrator can mend, such as a full disk, keep their words."""
    if isinstance(error, ModelError):
        return str(error)
    if isinstance(error, OperationalError):
        # SQLite quotes a damaged value in single quotes, and PostgreSQL gives details on new lines.
        return str(error).partition("\n")[0].partition("'")[0]
    if isinstance(error, OSError) and error.strerror:
        return error.strerror
    return "(message withheld)"
