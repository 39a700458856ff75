"""Knowing a column by its header, in English or Japanese."""

import re
from dataclasses import dataclass

from feedback.accounts.models import fold_name

# Folded, and in order of preference.
_HEADERS = {
    "name": "fullname studentname name displayname yourname student students names 氏名 学生氏名 "
    "生徒氏名 名前 お名前 姓名 学生名 生徒名 受講者名 なまえ おなまえ 学生 生徒",
    "given": "firstname givenname forename first 名 下の名前",
    "family": "lastname familyname surname last 姓 名字 苗字 氏",
    "username": "username login loginname loginid userid studentid studentnumber studentno "
    "idnumber ユーザー名 ユーザ名 ユーザーid ユーザid ログイン名 ログインid 学籍番号 "
    "学生番号 生徒番号",
    "lms_id": "sisuserid lmsid sisloginid",
    "email": "email emailaddress mail メール メールアドレス eメール",
    "essay": "essay youressay composition text 作文 さくぶん 本文",
}
_RANKED = {
    header: (role, rank)
    for role, headers in _HEADERS.items()
    for rank, header in enumerate(headers.split())
}
_REMARK = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")
_DECORATION = re.compile(r"[-_.:*?#'’\ufeff\u200b]")
# A form's question, such as "What is your name?".
_ASKS_A_NAME = re.compile("name|名前|氏名|なまえ")
_OTHER_NAME = re.compile(
    "class|course|teacher|school|file|group|user|nick|先生|教員|担[当任]|です$"
)
_READING = re.compile("ふりがな|フリガナ|カナ|かな|よみ|読み|ローマ字")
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
    def of_students(self) -> set[int]:
        return {*self.name, *self.given, *self.family, *self.username, *self.lms_id, *self.email}


def find_columns(header: list[str]) -> Columns:
    found: dict[str, list[tuple[bool, int, int]]] = {role: [] for role in _HEADERS}
    for column, cell in enumerate(header):
        role, rank = _role(cell)
        if not role and _asks_a_name(cell):
            role, rank = "name", len(_RANKED)
        if role:
            found[role].append((bool(_READING.search(fold_name(cell))), rank, column))
    return Columns(**{role: [last for *_, last in sorted(found[role])] for role in found})


def header_score(cells: list[str]) -> tuple[int, int]:
    """How much a row looks like the header. Of two alike, the title is the narrower."""
    roles = [_role(cell)[0] for cell in cells]
    questions = any(map(_asks_a_name, cells))
    if not questions and not set(roles) - {"", "essay"}:
        return 0, 0
    return 2 * sum(map(bool, roles)) + questions, sum(bool(cell.strip()) for cell in cells)


def is_repeated_header(cells: list[str]) -> bool:
    filled = [cell for cell in cells if cell.strip()]
    return 2 * sum(bool(_role(cell)[0]) for cell in filled) > len(filled)


def _role(cell: str) -> tuple[str, int]:
    if len(cell.strip()) > _LONGEST:
        return "", 0
    plain = _DECORATION.sub("", _REMARK.sub("", fold_name(cell)))
    # "Name / 名前" says the same thing twice.
    return next((_RANKED[part] for part in plain.split("/") if part in _RANKED), ("", 0))


def _asks_a_name(cell: str) -> bool:
    plain = fold_name(cell).rstrip("。") if len(cell) <= _LONGEST else ""
    return bool(_ASKS_A_NAME.search(plain)) and not _OTHER_NAME.search(plain) and not _role(cell)[0]
