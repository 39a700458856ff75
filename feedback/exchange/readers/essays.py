"""Essays: a file each, a zip of such files, or a table with a row each."""

import re
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial
from pathlib import PurePosixPath

from django.utils.translation import gettext as _

from corpus.files.archives import Allowance, Archive, TooMuchUnpacked, is_zip
from corpus.files.documents import is_workbook, read_document, refuse_other_office_files
from corpus.files.plain import TextError
from corpus.files.word import main_part
from corpus.text.kana import HIRAGANA, has_japanese
from feedback.classes.models import MAX_ESSAY_LENGTH
from feedback.exchange.readers.entries import Entry, explain, require_few_enough
from feedback.exchange.readers.headers import Columns, find_columns
from feedback.exchange.readers.names import person_in, tidy
from feedback.exchange.readers.tables import Table, read_table

_TABLES = (".csv", ".tsv", ".xlsx")
# What a Mac, Windows and an open Word document leave in a folder.
_CLUTTER = re.compile(r"(^|/)(__MACOSX/|\.[^./]|~\$|thumbs\.db$|desktop\.ini$)", re.IGNORECASE)
_WEB_PAGE = re.compile(r"\s*<(!doctype|html|\?xml)", re.IGNORECASE)
_HIRAGANA = re.compile(f"[{HIRAGANA}]")


def read_essay(data: bytes, allowance: Allowance | None = None) -> str:
    return _as_essay(read_document(data, allowance))


def read_essays(files: Iterable[tuple[str, bytes]]) -> list[Entry]:
    """An entry for each essay, and for each file that could not be read."""
    allowance = Allowance()
    entries: list[Entry] = []
    for name, data in files:
        if archive := _as_folder(data, allowance):
            entries += _read_folder(archive, len(entries))
        else:
            entries += _read_file(name, partial(bytes, data), allowance)
        require_few_enough(len(entries))
    if not entries:
        raise TextError(_("There are no essays in it."))
    return entries


def _as_essay(text: str) -> str:
    """Without the empty lines round it, but with the space that indents its first paragraph."""
    text = text.rstrip()
    text = text[text.rfind("\n", 0, len(text) - len(text.lstrip())) + 1 :]
    if not text:
        raise TextError(_("There is no text in it."))
    if _WEB_PAGE.match(text):
        raise TextError(_("This is a web page. Copy its text into a .txt or .docx file."))
    if len(text) > MAX_ESSAY_LENGTH:
        raise TextError(
            _("An essay can have %(limit)d characters, and this one has %(length)d."),
            limit=MAX_ESSAY_LENGTH,
            length=len(text),
        )
    if "???" in text and not has_japanese(text):
        raise TextError(_("Its Japanese turned into ??? when it was saved. Save it as UTF-8."))
    return text


def _as_folder(data: bytes, allowance: Allowance) -> Archive | None:
    """The archive, if this is a zip of files and not an Office file."""
    if not is_zip(data):
        return None
    try:
        archive = Archive(data, allowance)
        refuse_other_office_files(archive)
    except TextError:
        return None
    return None if main_part(archive) or is_workbook(archive) else archive


def _read_folder(archive: Archive, so_far: int) -> list[Entry]:
    names = sorted(name for name in archive.files if not _CLUTTER.search(name))
    require_few_enough(so_far + len(names))
    archive.allowance.require(sum(archive.files[name].file_size for name in names))
    entries: list[Entry] = []
    for name in names:
        entries += _read_file(name, partial(archive.read, name), archive.allowance)
        require_few_enough(so_far + len(entries))
    return entries


def _read_file(name: str, read: Callable[[], bytes], allowance: Allowance) -> list[Entry]:
    path = PurePosixPath(tidy(name))
    # A learning platform may put each student's file in a folder that bears their name.
    entry = Entry(place=str(path), name=path.stem, clues=(path.stem, *reversed(path.parent.parts)))
    try:
        if path.suffix.lower() in _TABLES:
            rows = _read_rows(read_table(read(), allowance))
            return [replace(row, place=f"{path}, {row.place}") for row in rows]
        return [replace(entry, text=read_essay(read(), allowance))]
    except TooMuchUnpacked:
        raise
    except TextError as error:
        return [replace(entry, name="", problem=explain(error))]


def _read_rows(table: Table) -> list[Entry]:
    if not table.rows:
        raise TextError(_("There are no essays in it."))
    if not table.header:
        raise TextError(
            _("No column of names was found. Put “Name” or “氏名” above the students' names.")
        )
    columns = find_columns(table.header)
    column = _essay_column(table, columns)
    entries = []
    for row in table.rows:
        entry = person_in(table, columns, row)
        try:
            entries.append(replace(entry, text=_as_essay(row.cell(column))))
        except TextError as error:
            entries.append(replace(entry, problem=entry.problem or explain(error)))
    return entries


def _essay_column(table: Table, columns: Columns) -> int:
    """A form puts its question in the header, so the essays are known by their Japanese."""
    # "Write your name, and about your family" asks for an essay as well as a name.
    short = {c for c in columns.of_students if all(len(row.cell(c)) < 60 for row in table.rows)}
    candidates = columns.essay or [c for c in range(len(table.header)) if c not in short]
    amounts = {
        column: sum(len(_HIRAGANA.findall(row.cell(column))) for row in table.rows)
        for column in candidates
    }
    best, *others = sorted(amounts, key=lambda column: -amounts[column]) or [-1]
    if not columns.essay and not amounts.get(best):
        raise TextError(
            _("No column of Japanese essays was found. Put “Essay” or “作文” above it.")
        )
    if others and amounts[others[0]] * 3 > amounts[best]:
        raise TextError(
            _(
                "Both “%(one)s” and “%(other)s” could be the essays. "
                "Put “Essay” or “作文” above the right column only."
            ),
            one=tidy(table.header[best])[:60],
            other=tidy(table.header[others[0]])[:60],
        )
    return best
