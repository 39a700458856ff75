"""Where the second reader is. Only the environment says, so that no backup can hold its key."""

import os
from dataclasses import dataclass, field
from urllib.parse import urlsplit


class SettingsError(ValueError):
    """The message names the variable, and never quotes its value."""


@dataclass(frozen=True)
class ReaderSettings:
    url: str
    model: str
    key: str = field(default="", repr=False)
    seconds: float = 60
    """For one request, from start to end."""
    at_once: int = 2

    @property
    def host(self) -> str:
        return urlsplit(self.url).hostname or ""


def reader_settings() -> ReaderSettings | None:
    """None unless both the address and the model are set."""
    url = os.environ.get("KANACHECK_READER_URL", "").strip()
    model = os.environ.get("KANACHECK_READER_MODEL", "").strip()
    key = os.environ.get("KANACHECK_READER_KEY", "").strip()
    if not (url and model):
        return None
    if not _is_plain_address(url):
        raise SettingsError(
            "KANACHECK_READER_URL must look like http://127.0.0.1:11434/v1, with no password in it."
        )
    if not (key.isascii() and key.isprintable()):
        raise SettingsError("KANACHECK_READER_KEY has a character that no key has. Paste it again.")
    return ReaderSettings(
        url.rstrip("/"),
        model,
        key,
        seconds=_number("KANACHECK_READER_SECONDS", ReaderSettings.seconds, most=3600),
        at_once=int(_number("KANACHECK_READER_AT_ONCE", ReaderSettings.at_once, most=32)),
    )


def _is_plain_address(text: str) -> bool:
    try:
        url = urlsplit(text)
        has_extras = url.username or url.password or url.query or url.fragment or url.port == 0
    except ValueError:
        return False
    return url.scheme in ("http", "https") and bool(url.hostname) and not has_extras


def _number(name: str, default: float, most: int) -> float:
    text = os.environ.get(name, "").strip()
    if text and not (text.isascii() and text.isdecimal() and 1 <= int(text[:9]) <= most):
        raise SettingsError(f"{name} must be a whole number from 1 to {most}.")
    return int(text) if text else default
