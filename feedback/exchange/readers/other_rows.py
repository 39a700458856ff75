"""The rows of a class list that are no students: titles, totals, readings, a platform's own."""

import re
import unicodedata
from collections.abc import Iterator

from django.utils.translation import gettext as _

from feedback.exchange.readers.entries import Entry
from feedback.exchange.readers.headers import is_reading
from feedback.exchange.readers.tables import Row

_TOTAL = re.compile(
    r"(?:[合小総总總]?[計计]|平均点?|人数|在籍数?|以上|[男女][子性]?(?= ?:?\d)|합계"
    r"|총(?= ?\d)|totale?s?|subtotal"
    r"|(?:class )?average|gesamt|summe|anzahl|moyenne|promedio|tổng(?: số| cộng)?|jumlah|итого)"
    r"(?:[ :(]*\d.*|[ :]*|:.*| students.*)"
    r"|全?\d+ ?(?:名|人|명|students)"
)
_PLATFORMS_OWN = re.compile(
    "points possible|student, test|test student|配点|受講生,? ?テスト|テスト,? ?(?:受講生|学生)"
)
_TITLE = re.compile(
    r"\b(?:class|course|group|section|period|roster|list|semester|japanese|klasse|kurs|classe|clase)\b"
    r"|クラス|名簿|名单|명단|年度|学期|日本語"
    r"|\d ?年|[\da-z] ?[組班반]$|^[※*]|^(?:teacher|担[任当]|注) ?:"
)
_KANA = re.compile("[ぁ-ゖァ-ー・ ]+")
_HIRAGANA = re.compile("[ぁ-ゖー・ ]+")


def without_other_rows(people: list[Entry], rows: list[Row]) -> Iterator[Entry]:
    """They are only set aside, since a guess may be wrong."""
    names = [_plain(person.name) for person in people]
    numbered = [bool(re.search(r"\d(?!\d*\)$)", name)) for name in names]
    are_mostly_plain = 2 * sum(numbered) < len(names)
    readings = _readings(names, rows)
    for index, (person, name, row) in enumerate(zip(people, names, rows, strict=True)):
        label = _plain(next(cell for cell in [*row.cells, "-"] if cell.strip()))
        has_id = person.username or person.email
        if person.is_set_aside:
            yield person
        elif index in readings:
            yield person.set_aside(_("This seems to be the reading of a name."))
        elif (
            _PLATFORMS_OWN.fullmatch(name)
            or _TOTAL.fullmatch(name)
            or _TOTAL.fullmatch(label)
            or (not has_id and (_TITLE.search(name) or (numbered[index] and are_mostly_plain)))
        ):
            yield person.set_aside(_("This seems to be no student."))
        else:
            yield person


def _plain(text: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", text).casefold().split())


def _readings(names: list[str], rows: list[Row]) -> set[int]:
    """Rows that say so, and rows of nothing but kana that alternate with fuller ones."""
    filled = [sum(bool(cell.strip()) for cell in row.cells) for row in rows]
    labelled = {
        index
        for index, row in enumerate(rows)
        if any(
            len(cell.strip()) == 4 and is_reading(cell) and cell.strip()[0] in "ふフ"
            for cell in row.cells
        )
    }
    pairs = set()
    for index, name in enumerate(names):
        for other in (index + 1, index - 1):
            if 0 <= other < len(names) and _KANA.fullmatch(name):
                is_barer = filled[index] < filled[other]
                is_plainer = _HIRAGANA.fullmatch(name) and not _HIRAGANA.fullmatch(names[other])
                if is_barer or (
                    is_plainer and filled[index] == filled[other] == 1 and len(names) > 3
                ):
                    pairs.add(index)
    return labelled | (pairs if len(pairs) >= 0.4 * len(names) else set())
