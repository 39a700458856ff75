import csv

import pytest

from corpus.files.plain import TextError
from feedback.exchange.readers.rosters import read_roster
from tests.exchange.saving import ROSTER, as_csv, as_docx, as_xlsx

HEADER, *STUDENTS = ROSTER
WAYS = {
    "clean": as_csv(ROSTER),
    **{name: as_csv(ROSTER, name) for name in ("utf-8-sig", "utf-16", "cp932", "euc_jp")},
    **{f"separator {sign!r}": as_csv(ROSTER, delimiter=sign) for sign in ";\t|"},
    "declared separator": b"sep=;\r\n" + as_csv(ROSTER, delimiter=";"),
    "old Mac line ends": as_csv(ROSTER, lineterminator="\r"),
    "all quoted": as_csv(ROSTER, quoting=csv.QUOTE_ALL),
    "Japanese headers": as_csv([["氏　名（漢字）", "学籍番号"], *STUDENTS], "cp932"),
    "shouted headers": as_csv([[" FULL_NAME* ", "USERNAME"], *STUDENTS]),
    "a title": as_csv([["Student names, spring"], ["学生", ""], [], *ROSTER]),
    "empty rows": as_csv([[], HEADER, ["", ""], STUDENTS[0], [" "], *STUDENTS[1:], [], ["", ""]]),
    "padding": as_csv([[f" {cell}　" for cell in row] for row in ROSTER]),
    "a repeated header": as_csv([*ROSTER[:2], HEADER, *ROSTER[2:]]),
    "more columns": as_csv(
        [["No.", "Class name", "氏名（カナ）", *HEADER, ""]]
        + [["1", "1A", "カナ", *row, ""] for row in STUDENTS]
    ),
    "a space after a quote": as_csv(ROSTER, quoting=csv.QUOTE_ALL).replace(b'"\r', b'" \r'),
    "numbers with a point": as_csv([HEADER, *([name, float(id_)] for name, id_ in STUDENTS)]),
    "xlsx": as_xlsx(ROSTER),
    "xlsx with numbers": as_xlsx([HEADER, *([name, float(id_)] for name, id_ in STUDENTS)]),
    "xlsx with a margin": as_xlsx([["名簿"], [], *([None, *row] for row in ROSTER)]),
    "xlsx with a cover": as_xlsx([["Read me"]], Students=ROSTER),
}


@pytest.mark.parametrize("way", WAYS)
def test_every_way_of_saving_reads_like_the_clean_one(way):
    entries = read_roster(WAYS[way])
    assert [[entry.name, entry.username] for entry in entries] == STUDENTS
    assert not any(entry.problem for entry in entries)


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("Last name,First name\nSmith,Anna", ["Anna Smith"]),
        ("Name;Surname\nAnna;Smith", ["Anna Smith"]),
        ("姓,名\n山田,花子", ["山田 花子"]),
        ("Name\nSmith, Anna\nBen", ["Smith, Anna", "Ben"]),
        ("Anna Smith\n\nBen", ["Anna Smith", "Ben"]),
    ],
)
def test_names_come_whole(text, names):
    assert [entry.name for entry in read_roster(text.encode())] == names


def test_a_row_at_fault_is_named():
    rows = [HEADER, ["Anna", "1"], [], ["", "4"], ["x" * 61, "2"], ["?? ??", "3"]]
    faults = [entry.place for entry in read_roster(as_csv(rows)) if entry.problem]
    assert faults == ["Row 4", "Row 5", "Row 6"]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "no students"),
        (as_csv([HEADER]), "no students"),
        (as_csv(STUDENTS), "No column of names"),
        (as_docx("Anna"), "not a spreadsheet"),
        (as_csv([HEADER, *[STUDENTS[0]] * 501]), "500"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_list_that_cannot_be_used_says_why(data, cause):
    with pytest.raises(TextError, match=cause):
        read_roster(data)
