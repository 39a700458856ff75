"""Recorded output. After a deliberate change, run with UPDATE_SNAPSHOTS=1 and read the diff."""

import os


def assert_as_recorded(found, snapshot):
    if os.environ.get("UPDATE_SNAPSHOTS"):
        snapshot.write_text(found, "utf-8", newline="\n")
    assert found == snapshot.read_text("utf-8")
