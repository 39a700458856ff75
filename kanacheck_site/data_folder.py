"""The one folder that holds everything a site stores."""

import os
import secrets
from pathlib import Path
from tempfile import NamedTemporaryFile

from platformdirs import user_data_path

from kanacheck_site.errors import SiteError

_KEY_FILE = "secret-key"


def data_folder() -> Path:
    chosen = os.environ.get("KANACHECK_DATA_DIR")
    folder = Path(chosen).expanduser() if chosen else user_data_path("kanacheck", appauthor=False)
    advice = "Set KANACHECK_DATA_DIR to a folder you can write."
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise SiteError(f"{error}. {advice}") from error
    if not os.access(folder, os.W_OK):
        raise SiteError(f"{folder} is read-only. {advice}")
    return folder.resolve()


def secret_key(folder: Path) -> str:
    """This machine's copy of the site's key, or a new key at the first start."""
    path = folder / _KEY_FILE
    if not path.exists() or not (key := path.read_text("ascii").strip()):
        key = secrets.token_urlsafe(50)
        store_secret_key(folder, key)
    return key


def store_secret_key(folder: Path, key: str) -> None:
    # By renaming, so that a server starting at the same moment never reads half a key.
    with NamedTemporaryFile("w", encoding="ascii", dir=folder, delete=False) as file:
        file.write(key)
    Path(file.name).replace(folder / _KEY_FILE)
