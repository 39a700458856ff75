"""The rows of a CSV or .xlsx file, under the header that was found among them."""

import csv
import io
import re
import warnings
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import islice
from typing import Any, NamedTuple
from zipfile import ZipFile

from django.utils.translation import gettext as _

from corpus.files.archives import DAMAGED, Allowance, Archive, is_zip
from corpus.files.documents import is_workbook, refuse_other_office_files
from corpus.files.plain import TextError, decode, even_line_ends
from feedback.classes.models import MAX_ESSAY_LENGTH
from feedback.exchange.readers.entries import MAX_ENTRIES, require_few_enough
from feedback.exchange.readers.headers import header_score, is_repeated_header

_SEPARATORS = ("\t", ",", ";", "|", "，")
_TITLE_ROWS = 20
_MOST_ROWS = MAX_ENTRIES + 2 * _TITLE_ROWS
_LAST_ROW, _LAST_COLUMN = 20_000, 200
_UNSTORABLE = re.compile("[\0\ud800-\udfff]")


class Row(NamedTuple):
    number: int
    cells: list[str]

    def cell(self, column: int | None) -> str:
        return self.cells[column] if column is not None and column < len(self.cells) else ""


@dataclass(frozen=True)
class Table:
    header: list[str]
    """Empty if no row names a column of students."""
    rows: list[Row]
    sheet: str = ""
    """Its name, where a workbook has several."""
    is_csv: bool = False

    def place(self, row: Row) -> str:
        place = _("Row %(number)d") % {"number": row.number}
        return f"{self.sheet}, {place}" if self.sheet else place

    def problem(self, row: Row) -> str:
        if self.is_csv and self.header and "".join(row.cells[len(self.header) :]).strip():
            return _(
                "This row has more cells than the header. Put quotes round a cell "
                "that has a comma in it, or save the file as .xlsx."
            )
        return ""


def read_table(data: bytes, allowance: Allowance | None = None) -> Table:
    if not is_zip(data):
        return _read_csv(decode(data))
    archive = Archive(data, allowance)
    if not is_workbook(archive):
        if "word/document.xml" not in archive.files:
            refuse_other_office_files(archive)
        raise TextError(_("This is not a spreadsheet. Save the list as .xlsx or CSV."))
    return _read_workbook(archive)


def _filled(rows: Iterable[list[str]]) -> list[Row]:
    """One more than may be imported is enough to refuse the file."""
    numbered = (Row(number, cells) for number, cells in enumerate(rows, start=1))
    return list(islice((row for row in numbered if "".join(row.cells).strip()), _MOST_ROWS + 1))


def _header_index(rows: list[Row]) -> int | None:
    scores = [header_score(row.cells) for row in rows[:_TITLE_ROWS]]
    return scores.index(max(scores)) if scores and max(scores)[0] else None


def _table(rows: list[Row], **details: Any) -> Table:
    index = _header_index(rows)
    header = [] if index is None else rows[index].cells
    below = rows if index is None else rows[index + 1 :]
    body = [row for row in below if not is_repeated_header(row.cells)]
    require_few_enough(len(rows) if len(rows) > _MOST_ROWS else len(body))
    return Table(header, body, **details)


def _read_csv(text: str) -> Table:
    # Excel obeys a first line such as "sep=;", and does not show it.
    if declared := re.match(r'"?sep=([^"\n])"?\n', text):
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = max(_SEPARATORS, key=lambda separator: _fit(text[:100_000], separator))
    try:
        rows = _filled(_csv_rows(text, separator))
    except TextError:
        # A space after a closing quote is harmless, but a strict reader stops at it.
        text = re.sub(f'(?<=") +(?={re.escape(separator)}|$)', "", text, flags=re.MULTILINE)
        rows = _filled(_csv_rows(text, separator))
    return _table(rows, is_csv=True)


def _fit(text: str, separator: str) -> tuple[int, int]:
    """The right separator brings out the header, and cuts the other rows to its width."""
    rows = _filled(csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True))
    index = _header_index(rows)
    if index is None:
        return 0, sum(len(row.cells) > 1 for row in rows) if separator in text else 0
    header = rows[index].cells
    even = sum(len(row.cells) == len(header) for row in rows[index:])
    return header_score(header)[0], even * len(header)


def _csv_rows(text: str, separator: str) -> Iterator[list[str]]:
    number = 1
    try:
        for cells in csv.reader(
            io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=True
        ):
            yield cells
            number += 1
    except csv.Error as error:
        raise TextError(
            _(
                'Row %(number)d has a quotation mark (") that is not closed, '
                "or a cell of far more than %(limit)d characters."
            ),
            number=number,
            limit=MAX_ESSAY_LENGTH,
        ) from error


def _read_workbook(archive: Archive) -> Table:
    """The sheet that was open when it was saved, or else the first that has a header."""
    checked = io.BytesIO()
    with ZipFile(checked, "w") as copy:
        # openpyxl would unpack without limit, so it gets a copy that has been through ours.
        for name in archive.files:
            if name.endswith((".xml", ".rels")):
                copy.writestr(name, archive.read(name))
    try:
        sheets = _sheets(checked)
    except Exception as error:
        # openpyxl raises whatever a broken part happens to cause.
        raise TextError(DAMAGED) from error
    filled = [name for name, rows in sheets.items() if rows]
    with_header = [name for name in filled if _header_index(sheets[name]) is not None]
    name = [*with_header, *filled, ""][0]
    return _table(sheets.get(name, []), sheet=name if len(filled) > 1 else "")


def _sheets(file: io.BytesIO) -> dict[str, list[Row]]:
    # Imported here, since it takes a third of a second and few requests need it.
    from openpyxl import load_workbook

    warnings.filterwarnings("ignore", module="openpyxl")
    book = load_workbook(file, read_only=True, data_only=True, keep_links=False)
    sheets = {}
    for sheet in sorted(book.worksheets, key=lambda sheet: sheet is not book.active):
        if sheet.sheet_state == "visible":
            # Some programs state the size wrongly, and openpyxl would believe them.
            sheet.reset_dimensions()
            values = islice(sheet.iter_rows(values_only=True), _LAST_ROW)
            sheets[sheet.title] = _filled([*map(_cell_text, row[:_LAST_COLUMN])] for row in values)
    return sheets


def _cell_text(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    text = "" if value is None else str(value)
    text = re.sub("_x([0-9A-F]{4})_", lambda code: chr(int(code[1], 16)), text)
    return even_line_ends(_UNSTORABLE.sub("", text))
