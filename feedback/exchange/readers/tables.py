"""The rows of a CSV or .xlsx file, under the header that was found among them."""

import csv
import io
import re
from collections.abc import Container, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import islice
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from corpus.files.archives import Archive, is_zip
from corpus.files.documents import is_workbook
from corpus.files.limits import MEGABYTE, Allowance, require_few_elements
from corpus.files.plain import TextError, decode
from feedback.classes.models import MAX_ESSAY_LENGTH
from feedback.exchange.readers.entries import MAX_ENTRIES, Entry, require_few_enough
from feedback.exchange.readers.headers import (
    header_score,
    is_repeated_header,
    is_upper_header,
    joined_header,
)
from feedback.exchange.readers.workbooks import LAST_COLUMN, MAX_ELEMENTS, sheets_of

_SEPARATORS = ("\t", ",", ";", "|", "，")
_TITLE_ROWS = 20
_MOST_ROWS = MAX_ENTRIES + 2 * _TITLE_ROWS
MAX_CSV = 16 * MEGABYTE
_FAMILY_NAME_FIRST = re.compile(r"[^\d,;|\t@\"]+(?:, [^\d,;|\t@\"]+)?")


class Row(NamedTuple):
    number: int
    cells: list[str]
    is_hidden: bool = False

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
    other_sheets: list[str] = field(default_factory=list)
    """Those that have a header too, and were not read."""

    @property
    def width(self) -> int:
        return max(map(len, (self.header, *(row.cells for row in self.rows))))

    def column(self, number: int) -> list[str]:
        """Its cells that are not empty."""
        return [cell for row in self.rows if (cell := row.cell(number).strip())]

    def unread_sheets(self) -> Iterator[Entry]:
        problem = _("Only one sheet is read. To import this one, save the file with it open.")
        return (Entry(place=name, problem=problem) for name in self.other_sheets)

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
        if len(data) > MAX_CSV:
            raise TextError(_("A CSV file can be %(limit)d MB at most."), limit=MAX_CSV // MEGABYTE)
        require_few_elements(sum(map(data.count, b"\t,;|\r\n")), MAX_ELEMENTS)
        return _read_csv(decode(data))
    archive = Archive(data, allowance)
    if not is_workbook(archive):
        raise TextError(
            _("This is not a spreadsheet that we can read. Save the list as .xlsx or CSV.")
        )
    return _read_workbook(archive)


def _filled(rows: Iterable[list[str]], hidden: Container[int] = ()) -> list[Row]:
    """One more than may be imported is enough to refuse the file."""
    numbered = (Row(n, cells[:LAST_COLUMN], n in hidden) for n, cells in enumerate(rows, start=1))
    return list(islice((row for row in numbered if "".join(row.cells).strip()), _MOST_ROWS + 1))


def _header_index(rows: list[Row]) -> int | None:
    scores = [header_score(row.cells) for row in rows[:_TITLE_ROWS]]
    return scores.index(max(scores)) if scores and max(scores)[0] else None


def _table(rows: list[Row], **details: Any) -> Table:
    index = _header_index(rows)
    header, below = ([], rows) if index is None else _under_header(rows, index)
    body = [row for row in below if not is_repeated_header(row.cells)]
    require_few_enough(len(rows) if len(rows) > _MOST_ROWS else len(body))
    return Table(header, body, **details)


def _under_header(rows: list[Row], index: int) -> tuple[list[str], list[Row]]:
    """The header may take two rows."""
    for first in (index - 1, index):
        pair = [row.cells for row in rows[max(first, 0) : first + 2]]
        if len(pair) == 2 and is_upper_header(*pair):
            return joined_header(*pair), rows[first + 2 :]
    return rows[index].cells, rows[index + 1 :]


def _read_csv(text: str) -> Table:
    # A chatbot puts a list between two such lines.
    if fenced := re.fullmatch(r"```\w*\n(.*\n)```", text.strip(), re.DOTALL):
        text = fenced[1]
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
    lines = text.split("\n")
    if _header_index(rows) is None and ", " in text and all(map(_is_only_a_name, lines)):
        rows = _filled([line] for line in lines)
    return _table(rows, is_csv=True)


def _is_only_a_name(line: str) -> bool:
    """Such as "Okafor, Ben", or else a title or an empty line."""
    return "," not in line or _FAMILY_NAME_FIRST.fullmatch(line) is not None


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
    sheets = {name: _filled(sheet.rows, sheet.hidden) for name, sheet in sheets_of(archive).items()}
    filled = [name for name, rows in sheets.items() if rows]
    with_header = [name for name in filled if _header_index(sheets[name]) is not None]
    name = [*with_header, *filled, ""][0]
    return _table(
        sheets.get(name, []), sheet=name if len(filled) > 1 else "", other_sheets=with_header[1:]
    )
