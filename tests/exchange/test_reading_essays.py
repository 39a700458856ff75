import json
import subprocess
import sys
import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from corpus.files.limits import MAX_PART, Allowance, TooMuchUnpacked
from corpus.files.plain import TextError, decode
from feedback.exchange.readers.essays import read_essays
from feedback.exchange.readers.texts import read_essay
from tests.exchange.saving import (
    ESSAY,
    as_csv,
    as_docx,
    as_xlsx,
    as_zip,
    docx_of,
    paragraph,
    ruby,
    run,
    table,
    unzipped,
)

ENCODINGS = "utf-8 utf-8-sig utf-16 utf-16-le utf-16-be cp932 euc_jp iso2022_jp".split()  # noqa: SIM905
FORM = [
    ["Timestamp", "What is your name?", "週末に何をしましたか。", "How hard was it?"],
    ["2026/04/10 9:00", "Anna", ESSAY, "むずかしい"],
    ["2026/04/10 9:05", "山田", '「はい」, "いいえ"; と言いました。', "easy"],
]


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ENCODINGS)
def test_every_way_of_saving_text_reads_like_the_clean_one(encoding, line_end):
    assert read_essay(f"\n{ESSAY}\n\n".replace("\n", line_end).encode(encoding)).text == ESSAY


@pytest.mark.parametrize(
    ("text", "encoding"),
    [("①髙橋～", "cp932"), ("ﾔﾏﾀﾞ ﾀﾛｳ\nｽｽﾞｷ ﾊﾅｺ", "cp932"), ("学生", "cp932"), ("学生", "euc_jp")],
)
def test_a_little_text_with_no_hiragana_is_enough(text, encoding):
    assert decode(text.encode(encoding)) == text


@pytest.mark.parametrize(
    ("text", "encoding", "cause"),
    [
        ("ねこは寝っています。私は学生です。", "gbk", "GBK"),
        ("ねこがいます。日本に行きます。", "cp949", "CP949"),
        ("Name\n김민준\n이서연", "cp949", "CP949"),
        ("Name\n王伟\n李娜", "gbk", "GBK"),
        ("Name\n陳怡君\n林志豪", "cp950", "Big5"),
        ("Name\nMüller", "cp1252", "Windows-1252"),
    ],
)
def test_a_foreign_code_page_is_named_and_not_misread(text, encoding, cause):
    with pytest.raises(TextError, match=cause):
        decode(text.encode(encoding))


def test_word_keeps_words_with_furigana_and_accepts_changes():
    field = (
        '<w:r><w:fldChar w:fldCharType="begin"/></w:r>'
        r'<w:r><w:instrText>EQ \* jc2 \* "Font:明朝" \o\ad(\s\up 9(ねこ),</w:instrText></w:r>'
        '<w:r><w:instrText>猫)</w:instrText></w:r><w:r><w:fldChar w:fldCharType="end"/></w:r>'
    )
    changed = f"<w:del><w:r><w:delText>だ</w:delText></w:r></w:del><w:ins>{run('です')}</w:ins>"
    data = docx_of(
        paragraph(
            "<w:pPr><w:tabs><w:tab/></w:tabs></w:pPr>",
            run("私は"),
            ruby("学生", "がくせい"),
            changed,
        ),
        paragraph("<w:pPr><w:rPr><w:del/></w:rPr></w:pPr>", field),
        paragraph(f"<w:moveFrom>{run('も')}</w:moveFrom><w:hyperlink>{run('が')}</w:hyperlink>"),
        paragraph("<w:r><w:rPr><w:vanish/></w:rPr><w:t>かくし</w:t></w:r>", run("います")),
        table(["名前", "アンナ"]),
        paragraph(f"<w:r><w:txbxContent>{paragraph(run('はこ'))}</w:txbxContent></w:r>", run("外")),
    )
    assert read_essay(data).text == "私は学生です\n猫が\nいます\n名前\nアンナ\n外\nはこ"


def test_squared_paper_reads_as_running_text():
    data = docx_of(table("きのう、ともだちとあ", [*"いました。", *[""] * 5], [*"はい", *[""] * 8]))
    assert read_essay(data).text == "きのう、ともだちとあいました。\nはい"


@pytest.mark.parametrize(
    ("data", "advice"),
    [
        (b"%PDF-1.7", "damaged"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "save it as .docx"),
        (b"\xff\xd8\xff\xe0", "picture"),
        (b"\0\0\0\x18ftypheic", "picture"),
        (b"{\\rtf1", "damaged"),
        (as_zip({"mimetype": "application/vnd.oasis.opendocument.text"}), "damaged"),
        (as_zip({"mimetype": "application/vnd.oasis.opendocument.presentation"}), "not a text"),
        (as_zip({"Index/Document.iwa": "x"}), "Export To"),
        (b'{"url": "x", "doc_id": "1"}', "only a link"),
        ("[InternetShortcut]\r\nURL=x".encode("utf-16"), "only a link"),
        (b"<?xml version='1.0'?><plist><dict><key>URL</key>", "only a link"),
        (b"a" * (2**20 + 1), "1 MB at most"),
        (as_xlsx(FORM), "spreadsheet"),
        (as_docx(ESSAY)[:2000], "damaged"),
        (ESSAY.encode()[:-1], "damaged"),
        (b"Zo\xeb " + "Côté\nJosé Núñez\nFrançois Müller".encode(), "damaged"),
        (as_zip({"word/document.xml": '<!DOCTYPE d [<!ENTITY e "x">]><d>&e;</d>'}), "damaged"),
        (as_zip({"word/document.xml": b" " * (MAX_PART + 1)}), "more than 25 MB"),
        (b"<!DOCTYPE html><p>", "no text"),
        (ESSAY.encode("cp1252", "replace"), r"\?\?\?"),
        (b" \r\n", "no text"),
        (f"{ESSAY}\x1b[0m".encode(), r"Line 2 has a control character \(U\+001B"),
        (("あ" * 20_001).encode(), "20000 characters, and this one has 20001"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_cannot_be_read_says_why(data, advice):
    with pytest.raises(TextError, match=advice):
        read_essay(data)


@pytest.mark.parametrize(
    ("name_encoding", "form"), [(None, "NFC"), ("cp932", "NFC"), ("utf-8", "NFD")]
)
def test_a_zip_keeps_its_names(name_encoding, form):
    names = ["作文/ソフィア・ゴンザレス.docx", "作文/能登.TXT"]
    files = dict(zip(names, (as_docx(ESSAY), ESSAY.encode("cp932")), strict=True))
    files |= dict.fromkeys(["作文/", "__MACOSX/作文/._能登.TXT", ".DS_Store", "作文/~$a.docx"], b"")
    packed = as_zip({unicodedata.normalize(form, n): d for n, d in files.items()}, name_encoding)
    entries = read_essays([("all.zip", packed)])
    assert [(entry.place, entry.text) for entry in entries] == [(name, ESSAY) for name in names]


def test_one_bad_file_does_not_stop_the_rest():
    bad, good = read_essays([("all.zip", as_zip({"a.pdf": b"%PDF-1", "b.txt": ESSAY}))])
    assert (bad.place, "damaged" in bad.problem, good.text) == ("a.pdf", True, ESSAY)


@pytest.mark.parametrize(
    ("name", "data"),
    [
        ("a.csv", as_csv(FORM)),
        ("a.CSV", as_csv([["Week 1"], [], *FORM, ["", "", "", ""]], "cp932", delimiter=";")),
        ("a.tsv", as_csv(FORM, "utf-16", delimiter="\t")),
        ("a.xlsx", as_xlsx(FORM)),
        ("a.xlsx", as_xlsx([[cell.replace("\n", "_x000D_\n") for cell in row] for row in FORM])),
        ("a.csv.zip", as_zip({"a.csv": as_csv(FORM)})),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_forms_responses_read_alike(name, data):
    entries = read_essays([(name, data)])
    assert [(e.name, e.text, e.problem) for e in entries] == [(*row[1:3], "") for row in FORM[1:]]


def test_an_anonymous_form_is_read_by_its_own_question():
    rows = [["ID", "Email", "Name", "お名前", "作文"], [1, "anonymous", None, "アンナ", ESSAY]]
    (entry,) = read_essays([("a.xlsx", as_xlsx(rows))])
    assert (entry.name, entry.text) == ("アンナ", ESSAY)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Name,Q1\nAnna,cat", "No column of Japanese"),
        ("A,B\nAnna,ねこです。", "No column of names"),
        ('Name,Essay\nAnna,はい\nBen,"ねこ\nCho,いぬ', "Row 3 has a quotation mark"),
        ("Name,Essay\nAnna,はい,ねこです。", "more cells than the header"),
    ],
)
def test_a_doubtful_table_names_the_cause(text, cause):
    (entry,) = read_essays([("a.csv", text.encode())])
    assert cause in entry.problem


def test_an_import_holds_500_essays_and_no_more():
    files = {f"{number}.txt": "はい" for number in range(500)}
    assert len(read_essays([("a.zip", as_zip(files))])) == 500
    with pytest.raises(TextError, match="500"):
        read_essays([("a.zip", as_zip(files | {"more.txt": "はい"}))])


def test_documents_inside_a_zip_count_towards_its_unpacked_size(monkeypatch):
    monkeypatch.setattr(
        "feedback.exchange.readers.essays.new_allowance", lambda: Allowance(100_000)
    )
    swollen = as_zip({"word/document.xml": b"<a/>" + b" " * 60_000})
    with pytest.raises(TooMuchUnpacked):
        read_essays([("a.zip", as_zip({"a.docx": swollen, "b.docx": swollen}))])


SOUND_FILES = [
    ("a.docx", as_zip({"word/document.xml": unzipped(as_docx(ESSAY))["word/document.xml"]})),
    ("a.zip", as_zip({"山田.txt": ESSAY}, "cp932")),
    ("a.xlsx", as_xlsx(FORM)),
    ("a.csv", as_csv(FORM, "cp932")),
]


@settings(derandomize=True, deadline=None, max_examples=300)
@given(st.sampled_from(SOUND_FILES), st.floats(0, 1), st.binary(min_size=1, max_size=4))
def test_a_damaged_file_gives_an_essay_or_a_reason(file, place, damage):
    name, data = file
    start = int(place * len(data))
    try:
        entries = read_essays([(name, data[:start] + damage + data[start + len(damage) :])])
    except TextError as error:
        assert str(error).endswith(".")
    else:
        assert all(entry.text or entry.problem for entry in entries)


def test_the_check_command_reads_word_without_django(tmp_path):
    (tmp_path / "a.docx").write_bytes(as_docx(ESSAY))
    (tmp_path / "a.txt").write_bytes(ESSAY.encode("cp932"))
    (tmp_path / "a.pdf").write_bytes(b"%PDF-1.7")
    program = (
        "import sys; sys.modules['django'] = None\n"
        "from kanacheck_site.cli import main; sys.exit(main())"
    )
    done = subprocess.run(
        [
            sys.executable,
            "-c",
            program,
            "check",
            "--format=jsonl",
            "-",
            *sorted(tmp_path.iterdir()),
        ],
        input=as_docx(ESSAY),
        capture_output=True,
    )
    piped, word, plain = map(json.loads, done.stdout.splitlines())
    assert piped == word == plain
    assert word["text"] == ESSAY
    assert word["findings"]
    assert done.returncode == 2
    assert b"a.pdf: This file is damaged" in done.stderr


def test_the_parts_of_an_answer_are_joined_and_the_teacher_is_told():
    rows = [
        ["Name", "はじめ", "Feedback", "なか", "むずかしさ"],
        ["Anna", "ねこです。", "いいですね。", "<p>いぬも&nbsp;います。<br></p>", "ふつう"],
    ]
    (entry,) = read_essays([("a.csv", as_csv(rows))])
    assert entry.text == "ねこです。\nいぬも います。"
    assert entry.note == "Joined from the columns “はじめ”, “なか”. Not read: “むずかしさ”."


@pytest.mark.parametrize(
    ("names", "encoding"),
    [
        (["李小龙.txt", "张伟.txt"], "gbk"),
        (["박지훈.txt"], "cp949"),
        (["陳怡君.txt", "林志豪.txt"], "cp950"),
        (["Jürgen Müller.txt", "Zoë André.txt"], "cp850"),
    ],
)
def test_a_zip_from_any_windows_keeps_its_names(names, encoding):
    entries = read_essays([("a.zip", as_zip(dict.fromkeys(names, ESSAY), encoding))])
    assert sorted(entry.place for entry in entries) == sorted(names)


def test_nothing_in_a_zip_is_dropped_without_a_word():
    files = {
        "a.pages/Index.zip": "x",
        "a.pages/preview.jpg": "x",
        ".b.txt": ESSAY,
        "c.zip": as_zip({}),
    }
    files |= {"d.xlsx": as_xlsx(FORM[:2], Second=FORM), "é.txt": "はい", "e\u0301.txt": "いいえ"}
    entries = read_essays([("all.zip", as_zip(files))])
    assert [(entry.place, bool(entry.problem)) for entry in entries] == [
        ("a.pages", True),
        (".b.txt", False),
        ("c.zip", True),
        ("d.xlsx, Sheet, Row 2", False),
        ("d.xlsx, Second", True),
        ("é.txt", False),
        ("é (2).txt", False),
    ]


@pytest.mark.parametrize(
    ("later", "earlier"),
    [
        ("2026-10-02 09:00", "2026-09-30 21:00"),
        ("Friday, 2 October 2026, 9:00 AM", "Wednesday, 30 September 2026, 9:00 PM"),
        ("Oct 2, 2026 9:00", "Sep. 30, 2026 21:00"),
        ("46297.375", "46295.875"),
    ],
)
def test_the_time_of_a_row_is_read_however_it_is_written(later, earlier):
    rows = [["Timestamp", "Name", "Essay"], [later, "Anna", "はい。"], [earlier, "Anna", "え。"]]
    entries = read_essays([("a.csv", as_csv(rows))])
    assert [entry.saved_at for entry in entries] == [1790931600, 1790802000]
