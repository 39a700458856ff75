"""One request to a server that speaks OpenAI's chat protocol."""

import json
import os
import time
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from enum import StrEnum
from http import HTTPStatus
from typing import Any, NamedTuple

import requests
import urllib3

from feedback.analysis.reader.settings import ReaderSettings

_CONNECTING = 10
_MOST_BYTES = 1_000_000
_LONGEST_WAIT = 3600


class Fault(StrEnum):
    UNREACHABLE = "unreachable"
    SET_UP = "set-up"
    """A wrong address, key or model name."""
    BUSY = "busy"
    SLOW = "slow"
    FAILED = "failed"


class ReaderError(Exception):
    """No reply came. The message holds neither the key nor any of the essay."""

    def __init__(self, fault: Fault, message: str, retry_after: float | None = None) -> None:
        super().__init__(message)
        self.fault, self.retry_after = fault, retry_after


class Reply(NamedTuple):
    text: str
    is_finished: bool = True


def ask(settings: ReaderSettings, messages: list[dict[str, str]]) -> Reply:
    body = {
        "model": settings.model,
        "messages": messages,
        "temperature": 0,
        # Ollama ignores max_completion_tokens, and a weak model then never stops.
        "max_tokens": 200 + 3 * len(messages[-1]["content"]),
        "stream": False,
    }
    try:
        response, content = _post(settings, body)
    except (requests.ReadTimeout, urllib3.exceptions.ReadTimeoutError, TimeoutError):
        problem = f"{settings.host} did not answer within {settings.seconds:g} s."
        raise ReaderError(Fault.SLOW, problem) from None
    except requests.exceptions.SSLError:
        problem = f"The certificate of {settings.host} is not trusted, or it does not speak HTTPS."
        raise ReaderError(Fault.SET_UP, problem) from None
    except (requests.RequestException, urllib3.exceptions.HTTPError):
        problem = f"{settings.url} cannot be reached. Is its server running?"
        raise ReaderError(Fault.UNREACHABLE, problem) from None
    if response.status_code != HTTPStatus.OK:
        raise _refusal(settings, response, _parsed(content))
    return _reply(settings, _parsed(content))


def _post(settings: ReaderSettings, body: dict[str, Any]) -> tuple[requests.Response, bytes]:
    deadline = time.monotonic() + settings.seconds
    with requests.Session() as session:
        # Essays go to the host that people were told of: through no proxy, and after no redirect.
        session.trust_env = False
        response = session.post(
            f"{settings.url}/chat/completions",
            json=body,
            headers={"Authorization": f"Bearer {settings.key}"} if settings.key else {},
            timeout=(min(_CONNECTING, settings.seconds), settings.seconds),
            allow_redirects=False,
            stream=True,
            verify=os.environ.get("SSL_CERT_FILE") or True,
        )
        content = b""
        # The time-out above is for each read, and so never ends a reply that trickles.
        while len(content) < _MOST_BYTES and (
            part := response.raw.read1(2**16, decode_content=True)
        ):
            content += part
            if time.monotonic() > deadline:
                raise TimeoutError
        return response, content


def _parsed(content: bytes) -> Any:
    try:
        return json.loads(content)
    except (ValueError, RecursionError):
        return None


def _reply(settings: ReaderSettings, data: Any) -> Reply:
    try:
        choice = data["choices"][0]
        text, finish = choice["message"].get("content") or "", choice.get("finish_reason")
        # Half an emoji is valid JSON, but no database can store it.
        return Reply(
            text.encode(errors="ignore").decode(), finish not in ("length", "content_filter")
        )
    except (AttributeError, IndexError, KeyError, TypeError):
        problem = f"{settings.url} answered, but not as a language model's server does."
        raise ReaderError(Fault.FAILED, problem) from None


def _refusal(settings: ReaderSettings, response: requests.Response, data: Any) -> ReaderError:
    """The server's own words are never passed on: they may quote the key or the essay."""
    status, host = response.status_code, settings.host
    error = data.get("error", data) if isinstance(data, dict) else None
    if status in (HTTPStatus.UNAUTHORIZED, HTTPStatus.FORBIDDEN):
        what = "does not accept" if settings.key else "needs a key in"
        return ReaderError(Fault.SET_UP, f"{host} {what} KANACHECK_READER_KEY.")
    if status in (HTTPStatus.BAD_REQUEST, HTTPStatus.NOT_FOUND) and settings.model in str(
        error or ""
    ):
        problem = f"{host} has no model called {settings.model}. Check KANACHECK_READER_MODEL."
        return ReaderError(Fault.SET_UP, problem)
    if status in (HTTPStatus.NOT_FOUND, HTTPStatus.METHOD_NOT_ALLOWED) or response.is_redirect:
        names = "KANACHECK_READER_URL, which ends in /v1" + ", and the model's name" * bool(error)
        return ReaderError(Fault.SET_UP, f"{settings.url} has no chat service. Check {names}.")
    wait = _seconds_to_wait(response.headers.get("Retry-After", ""))
    if status == HTTPStatus.TOO_MANY_REQUESTS or wait is not None:
        return ReaderError(Fault.BUSY, f"{host} is busy.", wait)
    return ReaderError(Fault.FAILED, f"{host} failed, with status {status}.")


def _seconds_to_wait(header: str) -> float | None:
    """The header gives seconds or a date."""
    try:
        wait = float(header)
    except ValueError:
        try:
            wait = (parsedate_to_datetime(header) - datetime.now(UTC)).total_seconds()
        except (TypeError, ValueError):
            return None
    return min(wait, _LONGEST_WAIT) if wait > 0 else 0
