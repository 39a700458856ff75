"""The real settings, in a throwaway data folder and with quick password hashing."""

import os
from tempfile import TemporaryDirectory

_folder = TemporaryDirectory(prefix="kanacheck-tests-", ignore_cleanup_errors=True)
os.environ["KANACHECK_DATA_DIR"] = _folder.name
# The tests' essays must not reach a developer's own second reader.
os.environ.pop("KANACHECK_READER_URL", None)

from kanacheck_site.settings import *  # noqa: E402, F403
from kanacheck_site.settings import DATA_DIR, DATABASES  # noqa: E402

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]

if DATABASES["default"]["ENGINE"].endswith("sqlite3"):
    # On disk, so that the live server's threads lock and wait as they do for real.
    DATABASES["default"]["TEST"] = {"NAME": str(DATA_DIR / "test.sqlite3")}
    DATABASES["default"]["OPTIONS"]["init_command"] += "; PRAGMA synchronous=OFF"
