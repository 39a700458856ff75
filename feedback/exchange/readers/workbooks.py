"""The cells of an .xlsx file, as a spreadsheet shows them."""

import io
import re
import warnings
from itertools import islice
from typing import Any, NamedTuple
from zipfile import ZipFile

from corpus.files.archives import DAMAGED, Archive
from corpus.files.limits import elements_in, require_few_elements
from corpus.files.plain import TextError, even_line_ends

LAST_ROW, LAST_COLUMN = 20_000, 200
MAX_ELEMENTS = 1_000_000
MAX_SHEETS = 200

_UNSTORABLE = re.compile("[\0\ud800-\udfff]")
_ROW = re.compile(rb"<(?:\w{1,9}:)?row\b([^<>]*)>")
_DIGITS_AND_SIGNS = re.compile(r"""(?:0|-|\\.|"[^"0]*")+""")


class Sheet(NamedTuple):
    rows: list[list[str]]
    hidden: set[int]
    """The numbers of the rows that are hidden or filtered out."""


def sheets_of(archive: Archive) -> dict[str, Sheet]:
    """Those that show, and first the one that was open."""
    checked, hidden, elements = io.BytesIO(), {}, 0
    with ZipFile(checked, "w") as copy:
        # openpyxl would unpack without limit, so it gets a copy that has been through ours.
        for name in (name for name in archive.files if name.endswith((".xml", ".rels"))):
            part = archive.read(name)
            if "/worksheets/" in name:
                part, hidden[name] = _first_rows(part)
            require_few_elements(elements := elements + elements_in(part), MAX_ELEMENTS)
            copy.writestr(name, part)
    try:
        return _read(checked, hidden)
    except TextError:
        raise
    except Exception as error:
        # openpyxl raises whatever a broken part happens to cause.
        raise TextError(DAMAGED) from error


def _first_rows(xml: bytes) -> tuple[bytes, set[int]]:
    """And those that are hidden. Formatting a whole column can store a million empty rows."""
    hidden: set[int] = set()
    for count, row in enumerate(_ROW.finditer(xml), start=1):
        if count > LAST_ROW:
            return xml[: row.start()] + xml[xml.rfind(b"</", 0, xml.rfind(b"sheetData>")) :], hidden
        if re.search(rb"\bhidden=.(?:1|true)", row[1]):
            number = re.search(rb"\br=.(\d{1,7})", row[1])
            hidden.add(int(number[1]) if number else count)
    return xml, hidden


def _read(file: io.BytesIO, hidden: dict[str, set[int]]) -> dict[str, Sheet]:
    # Imported here, since it takes a third of a second and few requests need it.
    from openpyxl import load_workbook

    warnings.filterwarnings("ignore", module="openpyxl")
    with ZipFile(file) as copy:
        require_few_elements(copy.read("xl/workbook.xml").count(b"sheet "), MAX_SHEETS)
    book = load_workbook(file, read_only=True, data_only=True, keep_links=False)
    sheets, cells = {}, 0
    for sheet in sorted(book.worksheets, key=lambda sheet: sheet is not book.active):
        if sheet.sheet_state == "visible":
            # Some programs state the size wrongly, and openpyxl would believe them.
            sheet.reset_dimensions()
            rows = []
            for row in islice(sheet.iter_rows(), LAST_ROW):
                require_few_elements(cells := cells + 1 + len(row), 5 * MAX_ELEMENTS)
                rows.append([_text_of(cell) for cell in row[:LAST_COLUMN]])
            sheets[sheet.title] = Sheet(rows, hidden.get(sheet._worksheet_path, set()))
    return sheets


def _text_of(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    if type(value) is int and value >= 0 and _DIGITS_AND_SIGNS.fullmatch(cell.number_format or ""):
        return _padded(value, cell.number_format)
    text = re.sub("_x([0-9A-F]{4})_", lambda code: chr(int(code[1], 16)), str(value))
    return even_line_ends(_UNSTORABLE.sub("", text))


def _padded(number: int, pattern: str) -> str:
    """123 is 000123 in the format 000000, and S0123 in "S"0000."""
    first, *parts = re.sub(r'["\\]', "", pattern).split("0")
    digits = str(number).zfill(len(parts))
    extra = len(digits) - len(parts)
    return first + digits[:extra] + "".join(map(str.__add__, digits[extra:], parts))
