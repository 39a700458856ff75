"""A table with an essay in each row, as a form or a learning platform exports it."""

import re
from contextlib import suppress
from dataclasses import replace
from datetime import UTC, datetime

from django.utils.translation import gettext as _

from corpus.files.plain import TextError
from corpus.text.kana import HIRAGANA, has_japanese
from feedback.exchange.readers.entries import Entry, explain
from feedback.exchange.readers.headers import Columns
from feedback.exchange.readers.names import name_columns, person_in, tidy
from feedback.exchange.readers.tables import Table
from feedback.exchange.readers.texts import typed_essay

_HIRAGANA = re.compile(f"[{HIRAGANA}]")
_SENTENCE = re.compile("[。．｡！？]|です|ます|ました")
_NO_ESSAY = re.compile("feedback|comment|status|フィードバック|コメント|ステータス|備考", re.I)
_TIME = re.compile("timestamp|completion time|last modified|タイムスタンプ|完了時刻|日時", re.I)
_DATE = re.compile(r"(\d{1,4})\D(\d\d?)\D(\d{1,4})\D+(\d\d?):(\d\d)(?::(\d\d))?")
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_DAY, _MONTH = r"(?P<day>\d\d?)", f"(?P<month>{'|'.join(_MONTHS)})[a-z.]*"
_NAMED_DATES = [
    re.compile(rf"\b{date},?[ -](?P<year>\d{{4}})", re.I | re.ASCII)
    for date in (f"{_DAY}[ -]{_MONTH}", f"{_MONTH} {_DAY}")
]
# A spreadsheet's own count of days, which shows where a cell has lost its format.
_DAY_NUMBER, _DAYS_BEFORE_1970 = re.compile(r"[45]\d{4}([.,]\d+)?"), 25_569


def read_responses(table: Table) -> list[Entry]:
    if not table.rows:
        raise TextError(_("There are no essays in it."))
    if not table.header:
        raise TextError(
            _("No column of names was found. Put “Name” or “氏名” above the students' names.")
        )
    columns = name_columns(table)
    parts, unread = _essay_columns(table, columns)
    entries = []
    for row, saved_at in zip(table.rows, _times(table), strict=True):
        entry = replace(person_in(table, columns, row), saved_at=saved_at)
        used = [column for column in parts if row.cell(column).strip()]
        try:
            text, notes = typed_essay("\n".join(row.cell(column).rstrip() for column in used))
        except TextError as error:
            entries.append(replace(entry, problem=entry.problem or explain(error)))
            continue
        left = [column for column in unread if has_japanese(row.cell(column))]
        entries.append(replace(entry, text=text).noting(*notes, *_said(table, used, left)))
    return [*entries, *table.unread_sheets()]


def _essay_columns(table: Table, columns: Columns) -> tuple[list[int], list[int]]:
    """Those that make up the essay, and the others that may hold Japanese.

    A form puts its question in the header, so the essays are known by their sentences.
    """
    # "Write your name, and about your family" asks for an essay as well as a name.
    short = {c for c in columns.of_students if all(len(row.cell(c)) < 60 for row in table.rows)}
    others = [
        c for c, cell in enumerate(table.header) if c not in short and not _NO_ESSAY.search(cell)
    ]
    amounts = {c: len(_HIRAGANA.findall("".join(table.column(c)))) for c in others}
    if not columns.essay and not any(amounts.values()):
        raise TextError(
            _("No column of Japanese essays was found. Put “Essay” or “作文” above it.")
        )
    most = max(amounts.values(), default=0)
    parts = sorted(columns.essay) or [
        c for c in others if amounts[c] == most or _is_prose(table.column(c))
    ]
    return parts, [c for c in others if c not in parts and amounts[c]]


def _is_prose(cells: list[str]) -> bool:
    return 2 * sum(bool(_SENTENCE.search(cell) and has_japanese(cell)) for cell in cells) > len(
        cells
    )


def _said(table: Table, used: list[int], left: list[int]) -> list[str]:
    def listed(columns: list[int]) -> dict[str, str]:
        return {"columns": ", ".join(f"“{tidy(table.header[c])[:30]}”" for c in columns[:8])}

    joined = [_("Joined from the columns %(columns)s.") % listed(used)] * (len(used) > 1)
    return joined + [_("Not read: %(columns)s.") % listed(left)] * bool(left)


def _times(table: Table) -> list[float]:
    """When each row was sent. Where 1/2 could be either day, the rows' own order stands."""
    column = next((c for c, cell in enumerate(table.header) if _TIME.search(cell)), None)
    cells = [_in_figures(row.cell(column)[:60]) for row in table.rows]
    if all(_DAY_NUMBER.fullmatch(cell) for cell in cells):
        return [(float(cell.replace(",", ".")) - _DAYS_BEFORE_1970) * 86_400 for cell in cells]
    readings = []
    for order in ((0, 1, 2), (2, 0, 1), (2, 1, 0)):
        with suppress(ValueError):
            readings.append([_seconds(cell, order) for cell in cells])
    orders = {tuple(sorted(range(len(cells)), key=times.__getitem__)) for times in readings}
    return readings[0] if len(orders) == 1 else [0] * len(cells)


def _in_figures(cell: str) -> str:
    """Moodle writes "1 October 2026, 9:00 AM"."""
    for pattern in _NAMED_DATES:
        if date := pattern.search(cell):
            month = _MONTHS.index(date["month"].lower()) + 1
            return f"{date['year']}-{month}-{date['day']}{cell[date.end() :]}"
    return cell


def _seconds(cell: str, order: tuple[int, int, int]) -> float:
    match = _DATE.search(cell)
    if not match or len(match[order[0] + 1]) != 4:
        raise ValueError(cell)
    *date, hour, minute, second = (int(number or 0) for number in match.groups())
    if re.search("[AP]M|午[前後]", cell, re.I):
        hour = hour % 12 + 12 * bool(re.search("PM|午後", cell, re.I))
    year, month, day = (date[place] for place in order)
    return datetime(year, month, day, hour, minute, second, tzinfo=UTC).timestamp()
