"""Who a row of a table is about."""

import re
import unicodedata

from corpus.text.kana import has_kanji
from feedback.exchange.readers.entries import Entry
from feedback.exchange.readers.headers import Columns
from feedback.exchange.readers.tables import Row, Table

# Persian, Sinhala and emoji are spelt with these.
_JOINERS = "\u200c\u200d"
_EMAIL = re.compile(r"[^@\s]{1,64}@[^@\s]{3,189}")


def tidy(name: str) -> str:
    """With single spaces, and none of the invisible marks that come with pasted text."""
    spaced = " ".join(unicodedata.normalize("NFC", name).split())
    return "".join(c for c in spaced if c.isprintable() or c in _JOINERS).strip()


def _as_typed(login: str) -> str:
    """A spreadsheet may have taken a student number for a quantity."""
    return re.sub(r"^(\d+)[.,]0+$", r"\1", login)


def person_in(table: Table, columns: Columns, row: Row) -> Entry:
    def values(places: list[int]) -> list[str]:
        return [value for place in places if (value := tidy(row.cell(place)))]

    given, family = (" ".join(values(places)[:1]) for places in (columns.given, columns.family))
    parts = " ".join(filter(None, (family, given) if has_kanji(family) else (given, family)))
    names, usernames = values(columns.name), values(columns.username)
    if given and family:
        names.insert(0, parts)
    elif parts and names and len(names[0].split()) == 1:
        # Beside "Surname", a column called "Name" holds the given name.
        whole = (parts, names[0]) if given or has_kanji(family) else (names[0], parts)
        names.insert(0, " ".join(whole))
    elif parts:
        names.append(parts)
    # Google Forms puts an e-mail address under "Username".
    logins = [_as_typed(value.partition("@")[0]) for value in usernames + values(columns.email)]
    known_by = [unicodedata.normalize("NFKC", v) for v in values(columns.lms_id) + usernames]
    emails = [unicodedata.normalize("NFKC", v) for v in values(columns.email)] + known_by
    return Entry(
        place=table.place(row),
        name=[*names, *([] if columns.name else logins), ""][0],
        username=logins[0] if usernames else "",
        email=next((value for value in emails if _EMAIL.fullmatch(value)), ""),
        lms_id=next((_as_typed(value)[:100] for value in known_by if "@" not in value), ""),
        clues=(*names, *logins),
        problem=table.problem(row),
    )
