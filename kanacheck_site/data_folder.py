"""The one folder that holds everything a site stores."""

import os
import secrets
from pathlib import Path

from platformdirs import user_data_path


def data_folder() -> Path:
    chosen = os.environ.get("KANACHECK_DATA_DIR")
    folder = Path(chosen).expanduser() if chosen else user_data_path("kanacheck", appauthor=False)
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    return folder.resolve()


def secret_key(folder: Path) -> str:
    """The key made at the first start. Keeping it keeps everyone signed in."""
    path = folder / "secret-key"
    path.touch(mode=0o600)
    if not path.read_text("ascii").strip():
        path.write_text(secrets.token_urlsafe(50), "ascii")
    return path.read_text("ascii").strip()
