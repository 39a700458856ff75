"""A class list: a guess at what each column holds, and the students that such a choice gives."""

import re
from collections.abc import Iterator
from dataclasses import asdict, dataclass, fields, replace
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from corpus.files.plain import TextError
from feedback.accounts.models import NAME_LENGTH
from feedback.exchange.readers.entries import Entry, require_few_enough
from feedback.exchange.readers.headers import Columns, find_columns
from feedback.exchange.readers.names import name_columns, person_in
from feedback.exchange.readers.other_rows import without_other_rows
from feedback.exchange.readers.tables import Row, Table, read_table

ROLES = {
    "": gettext_lazy("Not used"),
    "name": gettext_lazy("Whole name"),
    "family": gettext_lazy("Family name"),
    "given": gettext_lazy("Given name"),
    "username": gettext_lazy("Username"),
    "email": gettext_lazy("E-mail"),
    "lms_id": gettext_lazy("LMS ID"),
}
_LONGEST_CELL = 300


@dataclass(frozen=True)
class Roster:
    table: Table
    roles: list[str]
    """One of `ROLES` for each column. One that comes again starts another block of students."""

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> "Roster":
        rows = [Row(*row) for row in data["table"]["rows"]]
        return cls(Table(**data["table"] | {"rows": rows}), data["roles"])

    def as_json(self) -> dict[str, Any]:
        return asdict(self)

    def entries(self) -> list[Entry]:
        entries = [entry for block in self._blocks() for entry in self._entries_in(block)]
        require_few_enough(len(entries))
        return [*entries, *self.table.unread_sheets()]

    def _blocks(self) -> list[Columns]:
        blocks: list[dict[str, list[int]]] = []
        for column, role in enumerate(self.roles):
            if role and (not blocks or blocks[-1][role]):
                blocks.append({field.name: [] for field in fields(Columns)})
            if role:
                blocks[-1][role].append(column)
        return [Columns(**block) for block in blocks]

    def _entries_in(self, block: Columns) -> Iterator[Entry]:
        table = self.table
        if len(self._blocks()) > 1:
            # The last block is often the shorter.
            rows = [r for r in table.rows if any(r.cell(c).strip() for c in block.of_students)]
            table = replace(table, rows=rows)
        people = [person_in(table, block, row) for row in table.rows]
        return map(_checked, without_other_rows(people, table.rows))


def read_roster(data: bytes) -> Roster:
    table = read_table(data)
    if not table.rows:
        raise TextError(_("There are no students in it."))
    rows = [row._replace(cells=[cell[:_LONGEST_CELL] for cell in row.cells]) for row in table.rows]
    table = replace(table, rows=rows)
    return Roster(table, _roles_by_header(table) if table.header else _roles_of_a_bare_list(table))


def _roles_by_header(table: Table) -> list[str]:
    roles = [""] * table.width
    starts = _block_starts(table.header)
    for start, end in zip(starts, [*starts[1:], None], strict=True):
        found = name_columns(table, start, end)
        chosen = {
            role: [place for place in places if table.column(place)] or places
            for role, places in asdict(found).items()
        }
        if found.given and found.family:
            chosen["name"] = []
        elif found.name:
            chosen["given"] = chosen["family"] = []
        # Where the username is an e-mail address, the platform's own number is the next column's.
        if not found.lms_id and any("@" in "".join(table.column(c)) for c in found.username[:1]):
            chosen["lms_id"] = chosen["username"][1:]
        for role in ROLES.keys() & chosen.keys():
            for column in chosen[role][:1]:
                roles[column] = role
    return roles


def _block_starts(header: list[str]) -> list[int]:
    """A long list is often printed in blocks side by side, each under the same header."""
    cells = ["".join(cell.split()) for cell in header]
    found = find_columns(header)
    first = min(found.of_names, default=0)
    again = [at for at in range(first + 1, len(cells)) if cells[at] == cells[first]]
    if not found.of_names or not again or again == [first + 1]:
        return [0]
    # The columns before the first name, such as a number, come before each of the others too.
    lead = max(
        n for n in range(first + 1) if cells[first - n : first] == cells[again[0] - n : again[0]]
    )
    return [0, *(at - lead for at in again)]


def _roles_of_a_bare_list(table: Table) -> list[str]:
    """Names alone need no header, and may be numbered. Of anything else, the teacher is asked."""
    used = [
        column
        for column in range(table.width)
        if not all(re.fullmatch(r"\d{1,3}\.?", cell) for cell in table.column(column))
    ]
    return ["name" if used == [column] else "" for column in range(table.width)]


def _checked(entry: Entry) -> Entry:
    if entry.problem:
        return entry
    if not any(map(str.isalnum, entry.name)) and "?" not in entry.name:
        if entry.username or entry.email:
            return replace(entry, problem=_("There is no name in this row."))
        return entry.set_aside(_("There is no name in this row."))
    if max(len(entry.name), len(entry.username)) > NAME_LENGTH:
        problem = _("A name can have %(limit)d characters.") % {"limit": NAME_LENGTH}
        return replace(entry, problem=problem)
    if "??" in entry.name or "\ufffd" in entry.name:
        problem = _("This name lost its letters when it was saved. Save the list as .xlsx.")
        return replace(entry, problem=problem)
    return entry
