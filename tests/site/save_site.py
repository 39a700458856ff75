"""`python -m tests.site.save_site` keeps this release's demo for the migration test.

Run it once for each release that changes the database, and never replace a released file.
"""

import gzip
import sqlite3
from contextlib import closing
from importlib.metadata import version
from pathlib import Path
from tempfile import TemporaryDirectory

from tests.site.servers import Site

SAVED = Path(__file__).with_name("saved")
PASSWORD = "sample-password"


def main():
    with TemporaryDirectory() as folder:
        site, backup = Site(Path(folder, "site")), Path(folder, "backup.sqlite3")
        site.run("demo", "--password", PASSWORD)
        site.run("backup", backup)
        with closing(sqlite3.connect(backup, isolation_level=None)) as database:
            # No key belongs in a repository. The site makes a new one.
            database.executescript("DELETE FROM kanacheck_site_secretkey; VACUUM")
        SAVED.mkdir(exist_ok=True)
        path = SAVED / f"{version('kanacheck')}.sqlite3.gz"
        path.write_bytes(gzip.compress(backup.read_bytes(), mtime=0))
    print(path)


if __name__ == "__main__":
    main()
