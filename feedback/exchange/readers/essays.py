"""Essays: a file each, a zip of such files, or a table with a row each."""

import re
import unicodedata
from calendar import timegm
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import PurePosixPath

from django.utils.translation import gettext as _

from corpus.files.archives import Archive, Recogniser, is_zip
from corpus.files.documents import is_office_file
from corpus.files.limits import Allowance, TooMuchUnpacked
from corpus.files.plain import TextError
from feedback.exchange.readers.entries import Entry, explain, require_few_enough
from feedback.exchange.readers.names import tidy
from feedback.exchange.readers.platforms import entry_for, without_covering_notes, without_receipt
from feedback.exchange.readers.responses import read_responses
from feedback.exchange.readers.tables import read_table
from feedback.exchange.readers.texts import new_allowance, read_essay

_TABLES = (".csv", ".tsv", ".xlsx")
# What a Mac, Windows and an open document leave in a folder.
_CLUTTER = re.compile(
    r"(^|/)(__MACOSX/|\._|\.DS_Store$|\.localized$|\.~lock|~\$|thumbs\.db$|desktop\.ini$)", re.I
)
# On a Mac, a Pages document may be a folder.
_INSIDE_PAGES = re.compile(r"(?<=\.pages)/.*", re.I)


def read_essays(
    files: Iterable[tuple[str, bytes]], is_known: Recogniser | None = None
) -> list[Entry]:
    """An entry for each essay, and for each file that could not be read."""
    allowance = new_allowance()
    entries: list[Entry] = []
    for name, data in sorted(files, key=lambda file: _as_people_sort(file[0])):
        if archive := _as_folder(name, data, allowance, is_known):
            entries += _read_folder(archive, len(entries))
        else:
            entries += _read_file(name, partial(bytes, data), allowance)
        require_few_enough(len(entries))
    if not entries:
        raise TextError(_("There are no essays in it."))
    return without_covering_notes(entries)


def _as_people_sort(name: str) -> list[str]:
    """Essay, then Essay (1), then Essay (2), and Essay (10) last."""
    stem = unicodedata.normalize("NFKC", re.sub(r"\.\w{1,5}$", "", name)).casefold()
    return [
        part.zfill(20) if part.isdecimal() else part for part in re.findall(r"\d+|[^\W\d_]+", stem)
    ]


def _as_folder(
    name: str, data: bytes, allowance: Allowance, is_known: Recogniser | None
) -> Archive | None:
    """The archive, if this is a zip of files and not an Office file."""
    if is_zip(data) and not name.lower().endswith(".pages"):
        with suppress(TextError):
            archive = Archive(data, allowance, is_known)
            return None if is_office_file(archive) else archive
    return None


def _read_folder(archive: Archive, so_far: int) -> list[Entry]:
    members = {_INSIDE_PAGES.sub("", n): n for n in archive.files if not _CLUTTER.search(n)}
    require_few_enough(so_far + len(members))
    archive.allowance.require(sum(archive.files[name].file_size for name in members.values()))
    entries: list[Entry] = []
    for name in sorted(members, key=_as_people_sort):
        found = _read_file(name, partial(archive.read, members[name]), archive.allowance)
        if len(found) == 1:
            with suppress(ValueError):
                found = [replace(found[0], saved_at=timegm(archive.files[members[name]].date_time))]
        entries += found
        require_few_enough(so_far + len(entries))
    return _without_shared_folders(entries)


def _without_shared_folders(entries: list[Entry]) -> list[Entry]:
    """A folder that holds several students' files is named for the class or the task."""
    stems = {entry.clues[0] for entry in entries if entry.clues}
    shared = (
        set.intersection(*(set(entry.clues[1:]) for entry in entries)) if len(stems) > 3 else set()
    )
    return [replace(e, clues=tuple(c for c in e.clues if c not in shared)) for e in entries]


def _read_file(name: str, read: Callable[[], bytes], allowance: Allowance) -> list[Entry]:
    entry = entry_for(tidy(name))
    try:
        if PurePosixPath(entry.place).suffix.lower() in _TABLES:
            rows = read_responses(read_table(read(), allowance))
            return [replace(row, place=f"{entry.place}, {row.place}") for row in rows]
        text, notes = read_essay(read(), entry.place, allowance)
        return [without_receipt(replace(entry, text=text).noting(*notes))]
    except TooMuchUnpacked:
        raise
    except TextError as error:
        return [replace(entry, name="", problem=explain(error))]
