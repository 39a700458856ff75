"""Knowing a column by its header."""

import re
import tomllib
import unicodedata
from dataclasses import dataclass
from itertools import zip_longest
from pathlib import Path

_ACCENTS_AND_MARKS = re.compile(r"[\u0300-\u036f\s\-_.,:*?#'’&・\ufeff\u200b]")


def _plain(text: str) -> str:
    bare = _ACCENTS_AND_MARKS.sub("", unicodedata.normalize("NFKD", text).casefold())
    return unicodedata.normalize("NFC", bare).replace("đ", "d")


_HEADERS = tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8"))
_RANKED = {
    _plain(header): (role, rank)
    for role, headers in _HEADERS.items()
    for rank, header in enumerate(headers.split())
}
_REMARK = re.compile(r"\([^()]*\)|\[[^\[\]]*\]|【[^【】]*】")
_OF_THE_STUDENT = re.compile(
    "^(?:(?:student|pupil|child|learner|legal|preferred)s?|(?:学生|生徒|児童|漢字)の?|학생|氏名|名前)+"
    "|(?:de[lr]?|du|do)(?:eleve|etudiant|alumno|estudiante|aluno|schulers)$"
)
_OF_SOMEONE_ELSE = re.compile(
    "parent|guardian|mother|father|emergency|teacher|advis[eo]r|instructor|tutor|保護者|父|母|緊急|先生"
    "|教員|担[当任]|家长|家長|监护|학부모|보호자|eltern|mutter|vater|erziehungs|lehrer|padre|madre|responsa"
    "|phuhuynh"
)
# A form's question, such as "What is your name?".
_ASKS_A_NAME = re.compile("name|名前|氏名|なまえ")
_OTHER_NAME = re.compile("class|course|school|file|group|user|nick|middle|です$")
_READING = re.compile(
    "ふりがな|フリガナ|カナ|かな|よみ|読み|ローマ字|拼音|^(?:セイ|メイ|せい|めい)$"
)
_LONGEST = 80


@dataclass(frozen=True)
class Columns:
    """The columns that may hold each thing, the likeliest first."""

    name: list[int]
    given: list[int]
    family: list[int]
    username: list[int]
    lms_id: list[int]
    email: list[int]
    essay: list[int]

    @property
    def of_names(self) -> set[int]:
        return {*self.name, *self.given, *self.family}

    @property
    def of_students(self) -> set[int]:
        return {*self.of_names, *self.username, *self.lms_id, *self.email}


def find_columns(header: list[str]) -> Columns:
    found: dict[str, list[tuple[bool, int, int]]] = {role: [] for role in _HEADERS}
    has_surname = any(_plain(cell) == "姓" for cell in header)
    for column, cell in enumerate(header):
        role, rank = _role(cell)
        if not role and _asks_a_name(cell):
            role, rank = "name", len(_RANKED)
        if has_surname and _plain(cell) == "名字":
            role = "given"  # as it is in Chinese
        if role:
            found[role].append((is_reading(cell), rank, column))
    return Columns(**{role: [last for *_, last in sorted(found[role])] for role in found})


def header_score(cells: list[str]) -> tuple[int, int]:
    """How much a row looks like the header. Of two alike, the title is the narrower."""
    roles = [_role(cell)[0] for cell in cells]
    questions = any(_asks_a_name(cell) or _names_someone_else(cell) for cell in cells)
    if not questions and (not set(roles) - {"", "essay"} or _may_be_a_name(cells)):
        return 0, 0
    return 2 * sum(map(bool, roles)) + questions, sum(bool(cell.strip()) for cell in cells)


def is_repeated_header(cells: list[str]) -> bool:
    filled = [cell for cell in cells if cell.strip()]
    is_mostly_headers = 2 * sum(bool(_role(cell)[0]) for cell in filled) > len(filled)
    return is_mostly_headers and not _may_be_a_name(cells)


def _may_be_a_name(cells: list[str]) -> bool:
    """Ho, Ten and 성 are names too, so one alone makes no header."""
    known = [_plain(cell) for cell in cells if _role(cell)[0]]
    return len(known) == 1 and known[0] in ("ho", "ten", "ad", "성")


def is_upper_header(upper: list[str], lower: list[str]) -> bool:
    """Whether the two rows are one header, such as 氏名 above 姓 and 名."""
    filled = [cell for cell in lower if cell.strip()]
    parts = [cell for cell in filled if _role(cell)[0] in ("given", "family", "name")]
    has_groups = sum(bool(cell.strip()) for cell in upper) > 1 or any(map(_is_someone_elses, upper))
    is_headed = any(_role(cell)[0] or _is_someone_elses(cell) for cell in upper)
    return len(parts) > 1 and has_groups and is_headed and upper != lower


def joined_header(upper: list[str], lower: list[str]) -> list[str]:
    header, group = [], ""
    for above, below in zip_longest(upper, lower, fillvalue=""):
        group = above.strip() or group
        qualifies = below.strip() and (_is_someone_elses(group) or is_reading(group))
        header.append(f"{below} ({group})" if qualifies else below.strip() or above)
    return header


def is_reading(cell: str) -> bool:
    return bool(_READING.search(_plain(cell[:_LONGEST])))


def puts_family_first(cell: str) -> bool:
    """Vietnamese names do, though they are in Latin letters."""
    return _plain(cell[:_LONGEST]).startswith("ho")


def _is_someone_elses(cell: str) -> bool:
    return bool(_OF_SOMEONE_ELSE.search(_plain(cell[:_LONGEST])))


def _names_someone_else(cell: str) -> bool:
    is_label = _is_someone_elses(cell) and not re.search(r"[:：]\s*\S", cell)
    return is_label and bool(_ASKS_A_NAME.search(_plain(cell[:_LONGEST])))


def _role(cell: str) -> tuple[str, int]:
    if not 0 < len(cell.strip()) <= _LONGEST or _is_someone_elses(cell):
        return "", 0
    plain = _plain(cell)
    # "Name / 名前" says the same thing twice.
    parts = _REMARK.sub("", plain).split("/")
    role, rank = next(filter(None, map(_RANKED.get, parts)), ("", 0))
    if not role:
        role, rank = next(
            filter(None, (_RANKED.get(_OF_THE_STUDENT.sub("", p)) for p in parts)), ("", 0)
        )
        rank += "preferred" in plain
    if role == "name":
        # 氏名（姓）, and Name (first).
        halves = {_RANKED.get(remark[1:-1], ("", 0)) for remark in _REMARK.findall(plain)}
        return next((half for half in halves if half[0] in ("given", "family")), (role, rank))
    return role, rank


def _asks_a_name(cell: str) -> bool:
    plain = _plain(cell).rstrip("。") if len(cell) <= _LONGEST else ""
    is_other = _OTHER_NAME.search(plain) or _is_someone_elses(cell)
    return bool(_ASKS_A_NAME.search(plain)) and not is_other and not _role(cell)[0]
