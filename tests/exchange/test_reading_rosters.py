import csv

import openpyxl
import pytest

from corpus.files.plain import TextError
from feedback.exchange.readers.rosters import read_roster
from tests.exchange.saving import ROSTER, as_csv, as_docx, as_xlsx, saved

HEADER, *STUDENTS = ROSTER
WAYS = {
    "clean": as_csv(ROSTER),
    **{name: as_csv(ROSTER, name) for name in ("utf-8-sig", "utf-16", "cp932", "euc_jp")},
    **{f"separator {sign!r}": as_csv(ROSTER, delimiter=sign) for sign in ";\t|"},
    "from a chatbot": b"```csv\n" + as_csv(ROSTER) + b"```\n",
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
    entries = read_roster(WAYS[way]).entries()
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
        ("Hart, Zoe\nde la Cruz, Ana", ["Hart, Zoe", "de la Cruz, Ana"]),
        ("1,Zoe Hart\n2,Ho", ["Zoe Hart", "Ho"]),
        ("Pupil's surname,Pupil's first name\nHart,Zoe", ["Zoe Hart"]),
        ("Name (last),Name (first)\nHart,Zoe", ["Zoe Hart"]),
        ("Full name,First name\nZoe Hart,Zoe", ["Zoe Hart"]),
        ("セイ,メイ,生徒氏名（姓）,生徒氏名（名）\nモリ,ケン,森,健", ["森 健"]),
        ("Name;Vorname\nvon Stein;Ute", ["Ute von Stein"]),
        ("NOM;Prénom\nPetit;Léa", ["Léa Petit"]),
        ("Apellidos,Nombre\nRuiz Díaz,María José", ["María José Ruiz Díaz"]),
        ("姓,名字\n张,伟", ["张 伟"]),
        ("성,이름\n박,지훈", ["박 지훈"]),
        ("Họ và tên đệm,Tên\nTrần Thị,Mai", ["Trần Thị Mai"]),
        ("Name,,Year\nZoe,Hart,9", ["Zoe Hart"]),
        ("番号,氏名,\n,姓,名\n1,森,健", ["森 健"]),
        (
            "Parent,,Student,\nFirst name,Last name,First name,Last name\nA,Hart,Zoe,Hart",
            ["Zoe Hart"],
        ),
        ("保護者氏名,氏名\n森 一郎,森 健", ["森 健"]),
        ("氏名\n森 健（もり けん）", ["森 健"]),
        (
            "学籍番号,姓,名,,学籍番号,姓,名\n1,森,健,,3,林,愛\n2,原,光,,,,",
            ["森 健", "原 光", "林 愛"],
        ),
    ],
)
def test_names_come_whole(text, names):
    assert [entry.name for entry in read_roster(text.encode()).entries()] == names


def test_a_row_at_fault_is_named():
    rows = [HEADER, ["Anna", "1"], [], ["", "4"], ["x" * 61, "2"], ["?? ??", "3"]]
    faults = [entry.place for entry in read_roster(as_csv(rows)).entries() if entry.problem]
    assert faults == ["Row 4", "Row 5", "Row 6"]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "no students"),
        (as_csv([HEADER]), "no students"),
        (b"a," * 1_100_000, "more than 1,000,000"),
        (as_docx("Anna"), "not a spreadsheet"),
        (as_csv([HEADER, *[STUDENTS[0]] * 501]), "500"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_list_that_cannot_be_used_says_why(data, cause):
    with pytest.raises(TextError, match=cause):
        read_roster(data)


@pytest.mark.parametrize(
    ("text", "students"),
    [
        ("Japanese 2 spring\nZoe Hart\nBen Roe", ["Zoe Hart", "Ben Roe"]),
        ("2年B組\n森 健\n原 光\n計2名", ["森 健", "原 光"]),
        ("No.,Name\n1,Zoe Hart\nTotal,1", ["Zoe Hart"]),
        ('Student,SIS Login ID\n  Points Possible,\nZoe Hart,zh\n"Student, Test",9f', ["Zoe Hart"]),
        ("No.,氏名\n,モリ ケン\n1,森 健\n,ハラ ヒカル\n2,原 光", ["森 健", "原 光"]),
        ("No.,氏名\n1,マリア\n2,森 健\n3,さくら\n4,原 光", ["マリア", "森 健", "さくら", "原 光"]),
    ],
)
def test_rows_that_are_no_students_are_set_aside_with_a_word(text, students):
    entries = read_roster(text.encode()).entries()
    assert [entry.name for entry in entries if not entry.is_set_aside] == students
    assert all(entry.note for entry in entries if entry.is_set_aside)


@pytest.mark.parametrize("rows", [STUDENTS, [["Parent name"], ["Ann Hart"]]])
def test_where_no_column_surely_holds_the_students_none_is_guessed(rows):
    roster = read_roster(as_csv(rows))
    assert [entry for entry in roster.entries() if not entry.is_set_aside] == []


def test_a_workbook_is_read_as_it_is_shown():
    book = openpyxl.Workbook()
    for row in (HEADER, ["Zoe Hart", 42], ["Ben Roe", 43], ["Ida Vik", 7]):
        book.active.append(row)
    book.active["B2"].number_format, book.active["B4"].number_format = "00000", '"S"000'
    book.active.row_dimensions[3].hidden = True
    entries = read_roster(saved(book)).entries()
    assert [(e.username, e.is_set_aside) for e in entries] == [
        ("00042", False),
        ("43", True),
        ("S007", False),
    ]
