"""A class list."""

from dataclasses import replace

from django.utils.translation import gettext as _

from corpus.files.plain import TextError
from feedback.accounts.models import NAME_LENGTH
from feedback.exchange.readers.entries import Entry
from feedback.exchange.readers.headers import find_columns
from feedback.exchange.readers.names import person_in
from feedback.exchange.readers.tables import Table, read_table


def read_roster(data: bytes) -> list[Entry]:
    table = read_table(data)
    if not table.rows:
        raise TextError(_("There are no students in it."))
    columns = find_columns(table.header or _header_of_a_bare_list(table))
    return [_checked(person_in(table, columns, row)) for row in table.rows]


def _header_of_a_bare_list(table: Table) -> list[str]:
    """Names alone need no header."""
    used = {column for row in table.rows for column, cell in enumerate(row.cells) if cell.strip()}
    if len(used) > 1:
        raise TextError(
            _("No column of names was found. Put “Name” or “氏名” above the students' names.")
        )
    return [""] * used.pop() + ["name"]


def _checked(entry: Entry) -> Entry:
    if entry.problem:
        return entry
    if not any(map(str.isalnum, entry.name)) and "?" not in entry.name:
        return replace(entry, problem=_("There is no name in this row."))
    if max(len(entry.name), len(entry.username)) > NAME_LENGTH:
        problem = _("A name can have %(limit)d characters.") % {"limit": NAME_LENGTH}
        return replace(entry, problem=problem)
    if "??" in entry.name or "\ufffd" in entry.name:
        problem = _("This name lost its letters when it was saved. Save the list as .xlsx.")
        return replace(entry, problem=problem)
    return entry
