"""On Windows, KenLM cannot open a path with Japanese in it, which a home folder often has."""

import ctypes
import filecmp
import hashlib
import os
import shutil
import sys
import tempfile
from contextlib import suppress
from pathlib import Path

from corpus.models.manifest import ModelError


def openable(path: Path) -> Path:
    if sys.platform != "win32" or str(path.absolute()).isascii():
        return path
    short = ctypes.create_unicode_buffer(32_768)
    ctypes.windll.kernel32.GetShortPathNameW(str(path.absolute()), short, len(short))
    # A disk need not keep short names, and they may be in Japanese too.
    if short.value and short.value.isascii():
        return Path(short.value)
    # The temporary folder is mostly inside the home folder.
    return ascii_copy(path, [Path(tempfile.gettempdir()), Path.home().parent / "Public"])


def ascii_copy(path: Path, folders: list[Path]) -> Path:
    """In the first folder that will do. It is made once, and again if it differs."""
    name = f"kanacheck-{hashlib.sha256(path.read_bytes()).hexdigest()[:16]}{path.suffix}"
    for copy in (folder / name for folder in folders if str(folder).isascii()):
        with suppress(OSError):
            if not (copy.exists() and filecmp.cmp(path, copy, shallow=False)):
                Path(shutil.copyfile(path, copy.with_suffix(f".{os.getpid()}"))).replace(copy)
            return copy
    raise ModelError(f"KenLM cannot open {path}. Install kanacheck in a folder named in ASCII.")
