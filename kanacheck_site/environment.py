"""Reading the environment variables that need more than a lookup. docs/running.md lists all."""

import os
from ipaddress import ip_address
from pathlib import Path
from typing import Any
from urllib.parse import SplitResult, urlsplit

import dj_database_url
import psutil

from feedback.analysis.reader.settings import ReaderSettings, SettingsError, reader_settings
from feedback.checker.batches import usable_cores
from kanacheck_site.errors import SiteError

SQLITE = "django.db.backends.sqlite3"
_POSTGRESQL = "django.db.backends.postgresql"
_MEMORY_A_CHECKER, _MOST_CHECKERS = 800 * 2**20, 256


def public_url() -> SplitResult:
    """Every part is empty if the site has no fixed address."""
    text = os.environ.get("KANACHECK_URL", "").strip().rstrip("/").lower()
    try:
        url = urlsplit(text)
        is_origin = url.scheme in ("http", "https") and text == f"{url.scheme}://{url.netloc}"
        if not text or (is_origin and url.hostname and url.port != 0 and not url.username):
            return url
    except ValueError:
        pass
    raise SiteError("KANACHECK_URL must look like https://kana.example.edu, with no path.")


def allowed_hosts(url: SplitResult) -> list[str]:
    hosts = os.environ.get("KANACHECK_ALLOWED_HOSTS", "").replace(",", " ").split()
    if url.hostname:
        hosts.append(url.netloc.removesuffix(f":{url.port}"))
    # A classroom reaches the site by whatever address the teacher's computer has that day.
    return hosts or ["*"]


def trusted_proxy(url: SplitResult) -> str | None:
    address = os.environ.get("KANACHECK_TRUSTED_PROXY", "").strip()
    if not address:
        return "127.0.0.1" if url.scheme == "https" else None
    try:
        return address if address == "*" else str(ip_address(address))
    except ValueError:
        raise SiteError("KANACHECK_TRUSTED_PROXY must be one IP address, or *.") from None


def database(folder: Path) -> dict[str, Any]:
    chosen: dict[str, Any] = {"ENGINE": SQLITE, "NAME": folder / "db.sqlite3"}
    if url := os.environ.get("DATABASE_URL"):
        try:
            chosen = dict(dj_database_url.parse(url))
        except ValueError:
            chosen = {}
    if chosen.get("ENGINE") == SQLITE:
        # A writer that takes its lock at the start waits its turn; one that upgrades later fails.
        # FULL puts a commit on the disk before the student is told of it.
        chosen["OPTIONS"] = {
            "transaction_mode": "IMMEDIATE",
            "timeout": 30,
            "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL",
        }
    elif chosen.get("ENGINE") == _POSTGRESQL:
        chosen["OPTIONS"] = {"connect_timeout": 10} | chosen.get("OPTIONS", {})
    else:
        raise SiteError(
            "DATABASE_URL must look like postgresql://USER:PASSWORD@HOST/NAME, "
            "with any punctuation in the password percent-encoded."
        )
    return chosen | {"CONN_MAX_AGE": 600, "CONN_HEALTH_CHECKS": True}


def second_reader() -> ReaderSettings | None:
    try:
        return reader_settings()
    except SettingsError as error:
        raise SiteError(str(error)) from error


def checkers() -> int:
    """How many processes check essays."""
    if not (text := os.environ.get("KANACHECK_CHECKERS", "").strip()):
        return max(min(usable_cores(), psutil.virtual_memory().total // _MEMORY_A_CHECKER), 1)
    if not text.isdecimal() or int(text) > _MOST_CHECKERS:
        raise SiteError(f"KANACHECK_CHECKERS must be a number from 0 to {_MOST_CHECKERS}.")
    return int(text)
