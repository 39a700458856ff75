"""Who a row of a table is about."""

import re
import unicodedata
from dataclasses import replace

from django.utils.translation import gettext as _

from corpus.text.kana import has_kanji
from feedback.exchange.readers.entries import Entry
from feedback.exchange.readers.headers import Columns, find_columns, puts_family_first
from feedback.exchange.readers.tables import Row, Table

# Persian, Sinhala and emoji are spelt with these.
_JOINERS = "\u200c\u200d"
_READING = re.compile(r"\A[ぁ-ゖァ-ー\s]+\n|\n[ぁ-ゖァ-ー\s]+\Z|[(（][ぁ-ゖァ-ー\s]+[)）]")
_EMAIL = re.compile(r"[^@\s]{1,64}@[^@\s]{3,189}")


def tidy(name: str) -> str:
    """With single spaces, and none of the invisible marks that come with pasted text."""
    spaced = " ".join(unicodedata.normalize("NFC", name).split())
    return "".join(c for c in spaced if c.isprintable() or c in _JOINERS).strip()


def name_columns(table: Table, offset: int = 0, end: int | None = None) -> Columns:
    """What the header says of some columns, put right by what stands under it."""
    header = [*table.header, *[""] * (table.width - len(table.header))]
    found = find_columns([""] * offset + header[offset:end])
    if not found.name or (found.given and found.family):
        return found
    whole = found.name[0]
    if halves := found.given or found.family:
        # Beside "Vorname", a column called "Name" holds the family name.
        pairs = [(row.cell(whole), row.cell(halves[0]).strip()) for row in table.rows]
        if 2 * sum(half in name for name, half in pairs) >= len(pairs):
            return found
        return replace(found, name=[], **{"family" if found.given else "given": [whole]})
    if whole + 1 < len(header[:end]) and _is_second_half(table, header, whole):
        is_family_first = any(map(_is_east_asian, table.column(whole)))
        family, given = (whole, whole + 1) if is_family_first else (whole + 1, whole)
        return replace(found, name=[], family=[family], given=[given])
    return found


def _is_second_half(table: Table, header: list[str], whole: int) -> bool:
    """A header that is merged over two columns leaves the second one empty, or repeats itself."""
    firsts, seconds = table.column(whole), table.column(whole + 1)
    is_merged = header[whole + 1].strip() in ("", header[whole].strip())
    if not is_merged or (whole + 1 >= len(table.header) and table.is_csv):
        return False
    singles = sum(len(name.split()) == 1 for name in firsts)
    words = sum(not re.search(r"[\d@。]", cell) and len(cell) < 30 for cell in seconds)
    return min(singles, words) > 0.6 * len(firsts)


def _is_east_asian(name: str) -> bool:
    return has_kanji(name) or re.search("[ぁ-ゖ가-힣]", name) is not None


def _as_typed(login: str) -> str:
    """A spreadsheet may have taken a student number for a quantity, or been told not to."""
    return re.sub(r"""^(\d+)[.,]0+$|^="(\w+)"$|^'(\d+)$""", r"\1\2\3", login)


def _without_reading(cell: str) -> str:
    """Furigana may stand in the name's own cell, above it or in brackets."""
    bare = _READING.sub("", cell.strip()[:500])
    return bare if has_kanji(bare) else cell


def person_in(table: Table, columns: Columns, row: Row) -> Entry:
    def values(places: list[int]) -> list[str]:
        cells = (tidy(_without_reading(row.cell(place)[:1000])) for place in places)
        return list(filter(None, cells))

    given, family = (" ".join(values(places)[:1]) for places in (columns.given, columns.family))
    heading = "".join(table.header[place] for place in columns.family[:1] if table.header[place:])
    is_family_first = _is_east_asian(family) or puts_family_first(heading)
    parts = " ".join(filter(None, (family, given) if is_family_first else (given, family)))
    names, usernames = values(columns.name), values(columns.username)
    if parts:
        names.insert(0 if given and family else len(names), parts)
    # Google Forms puts an e-mail address under "Username".
    logins = [_as_typed(value.partition("@")[0]) for value in usernames + values(columns.email)]
    known_by = [unicodedata.normalize("NFKC", v) for v in values(columns.lms_id) + usernames]
    emails = [unicodedata.normalize("NFKC", v) for v in values(columns.email)] + known_by
    entry = Entry(
        place=table.place(row),
        name=[*names, *([] if columns.of_names else logins), ""][0],
        username=logins[0] if usernames else "",
        email=next((value for value in emails if _EMAIL.fullmatch(value)), ""),
        lms_id=next((_as_typed(value)[:100] for value in known_by if "@" not in value), ""),
        clues=(*names, *logins),
        problem=table.problem(row),
    )
    return entry.set_aside(_("This row is hidden in the sheet.")) if row.is_hidden else entry
