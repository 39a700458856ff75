import zlib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from corpus.files import notes
from corpus.files.documents import read_document
from corpus.files.limits import MAX_ELEMENTS, MAX_MEMBERS, Allowance
from corpus.files.pdf.child import answer_for
from corpus.files.plain import TextError
from tests.corpus.files.samples import odt_of, pdf_of, rtf_of, scan, shown, word_with_chunk
from tests.exchange.saving import as_docx, as_zip, docx_of, paragraph, run, table

TEXT = "きのう、ともだちと海へ行きました。およいでから、ひるごはんを食べました。"
PICTURE = paragraph("<w:r><w:pict><w:imagedata/></w:pict></w:r>")


def squares(text, width=10):
    return [[*text[at : at + width], *[""] * width][:width] for at in range(0, len(text), width)]


def downwards(rows):
    return [list(row) for row in zip(*(rows + [[""] * 10] * 6)[::-1], strict=True)]


def field(code):
    mark = "<w:r><w:fldChar/></w:r>"
    return f"{mark}<w:r><w:instrText>{code}</w:instrText></w:r>{mark}"


ROWS = squares(TEXT)
PAPERS = {
    "counts on the right": [table(*([*row, 10 * n] for n, row in enumerate(ROWS, 1)))],
    "line numbers on the left": [table(*([n, *row] for n, row in enumerate(ROWS, 1)))],
    "one count": [table(ROWS[0], [*ROWS[1], "20字"], *ROWS[2:])],
    "rows for furigana": [table(ROWS[0], ["うみ"], ROWS[1], [""], *ROWS[2:])],
    "two sheets": [table(*ROWS[:2]), paragraph(), table(*ROWS[2:])],
    "marks in the last square": [table(*squares([*TEXT[:15], "た。", *TEXT[17:]], 16))],
    "vertical": [table(*downwards(ROWS))],
    "vertical with counts": [table(*downwards(ROWS), [*[""] * 5, 50, *[""] * 2, 20, ""])],
}


@pytest.mark.parametrize("paper", PAPERS)
def test_squared_paper_reads_as_running_text(paper):
    assert read_document(docx_of(*PAPERS[paper])).text == TEXT


MHT = b"MIME-Version: 1.0\r\nContent-Type: text/html\r\nContent-Transfer-Encoding: quoted-printable"
DOCUMENTS = {
    "a name row": (docx_of(table(["名前", "見本 アンナ"], *ROWS)), f"名前 見本 アンナ\n{TEXT}"),
    "an empty first square": (
        docx_of(table(ROWS[0], ["", *"はい", *[""] * 7])),
        f"{TEXT[:10]}\nはい",
    ),
    "emoji": (docx_of(paragraph(run("はい"), '<w:r><w:symEx w:char="1F431"/></w:r>')), "はい🐱"),
    "enclosed": (docx_of(paragraph(field(r"eq \o\ac(○,12)"), field(r"eq \o\ac(□,注)"))), "⑫注"),
    "a chunk of HTML": (word_with_chunk("c.html", f"<p>{TEXT}</p>"), TEXT),
    "a chunk of MHTML": (
        word_with_chunk("c.mht", MHT + b"\r\n\r\n<p>=E3=81=AF=\r\n=E3=81=84"),
        "はい",
    ),
    "a chunk of Word": (word_with_chunk("c.docx", as_docx(TEXT)), TEXT),
    "OpenDocument": (
        odt_of(
            '<t:h>A<t:s t:c="2"/>B<t:note><t:p>注</t:p></t:note></t:h>'
            "<t:tracked-changes><t:p>だ</t:p>"
            "</t:tracked-changes><t:list><t:list-item><t:p>一<t:line-break/>二<d:frame><d:text-box>"
            "<t:p>はこ</t:p></d:text-box></d:frame></t:p></t:list-item></t:list>"
        ),
        "A  B\n一\n二\nはこ",
    ),
    "RTF in code pages": (
        rtf_of(
            r"{\header H}Zo\'eb{\f1\'95\\\'82\'cd}{\deleted x}"
            r"{\*\new y}\par\uc0\u-10174\u-8265"
        ),
        "Zoë表は\n𠮷",
    ),
    "RTF squares, with a character written as two": (
        rtf_of(r"\uc0\intbl " + r"\u-10174\u-8265\cell " * 8 + r"\row"),
        "𠮷" * 8,
    ),
    "HTML": (
        "<html><title>題</title><div><ruby>猫<rp>(<rt>ねこ<rp>)</ruby>は\n"
        "  <del>だ</del><b>元気</b>"
        '<img alt="🙂"><script>x</script><p hidden>x<p><br><p>a\n b&lt;'.encode(),
        "猫は元気🙂\n\na b<",
    ),
    "HTML in GBK": (f'<html><meta charset="gb2312"><p>{TEXT}'.encode("gbk"), TEXT),
    "HTML in UTF-16": (f"<html><p>{TEXT}".encode("utf-16"), TEXT),
    "text with tags": ("<b>ねこ</b>\n".encode(), "<b>ねこ</b>\n"),
    "text with a backspace": ("ねこ\bです。".encode("cp932"), "ねこです。"),
    "a PDF over two pages": (
        pdf_of(
            shown("題", 140, 340) + shown(TEXT[:20], 50, 320) + shown("- 1 -", 130, 20),
            shown("べんとう", 50, 349, 5) + shown(TEXT[20:], 50, 340) + shown("⾷べる。", 50, 320),
        ),
        f"題\n{TEXT}\n食べる。",
    ),
    "a PDF in a vertical font": (
        pdf_of(shown(TEXT[:30], 250, 350) + shown(TEXT[30:], 230, 350), encoding="UniJIS-UTF16-V"),
        TEXT,
    ),
    "a PDF of vertical squares": (
        pdf_of(
            "".join(
                shown(cell, 50 + 20 * x, 300 - 20 * y)
                for y, row in enumerate(downwards(ROWS))
                for x, cell in enumerate(row)
            )
        ),
        TEXT,
    ),
}


@pytest.mark.parametrize("kind", DOCUMENTS)
def test_a_document_reads_as_it_looks(kind):
    data, text = DOCUMENTS[kind]
    assert read_document(data) == (text, ())


@pytest.mark.parametrize(
    ("data", "note"),
    [
        (docx_of(paragraph(run(TEXT)), PICTURE), notes.PICTURES),
        (docx_of(paragraph(run("だ", "<w:dstrike/>"), run(TEXT))), notes.STRUCK_OUT),
        (
            f"<html><style>.c{{text-decoration:line-through}}</style><i class=c>だ</i>"
            f"{TEXT}".encode(),
            notes.STRUCK_OUT,
        ),
        (
            as_docx(f"週末\nアンナ · 2回目\n{TEXT}\n評価\n8 / 10\nコメント\nいいですね。"),
            notes.RETURNED,
        ),
    ],
    ids=range(4),
)
def test_what_is_left_out_is_noted(data, note):
    assert read_document(data) == (TEXT, (note,))


def swollen(megabytes):
    packer = zlib.compressobj()
    return b"".join([*(packer.compress(bytes(2**20)) for _ in range(megabytes)), packer.flush()])


REFUSED = {
    "a photo under a title": (
        lambda: docx_of(paragraph(run("夏休み アンナ")), PICTURE),
        "Type the text",
    ),
    "a scan": (scan, "Type the text"),
    "an unknown chunk": (
        lambda: word_with_chunk("c.doc", b"\xd0\xcf\x11\xe0"),
        "Save it again in Word",
    ),
    "text off the page": (lambda: pdf_of(shown(TEXT, 200, 300)), "runs off its page"),
    "an empty document": (lambda: as_docx(""), "no text"),
    "many paragraphs": (lambda: as_zip({"word/document.xml": "<p/>" * 3_000_000}), "500,000"),
    "many spaces": (
        lambda: odt_of("<t:p>" + '<t:s t:c="999999999"/>' * 6000 + "</t:p>"),
        "500,000",
    ),
    "many tags": (lambda: b"<html>" + b"<i>" * (MAX_ELEMENTS + 1), "500,000"),
    "deep tags": (lambda: b"<html>" + b"<div>" * 5000 + TEXT.encode(), "damaged"),
    "many control words": (lambda: rtf_of(r"\par" * 1_000_001), "1,000,000"),
    "many files": (lambda: as_zip(dict.fromkeys(map(str, range(MAX_MEMBERS + 1)), "")), "20,000"),
    "many pages": (lambda: pdf_of(*[""] * 101), "100 pages"),
    "much drawing": (lambda: pdf_of("q Q " * 1_100_000), "too complex"),
    "a swollen stream": (lambda: pdf_of(swollen(300)), "too complex"),
    "an endless font": (lambda: pdf_of(shown("あ", 9, 9), widths="0 999999999 500"), "too complex"),
}


@pytest.mark.parametrize("kind", REFUSED)
def test_what_cannot_be_read_is_refused_with_advice(kind):
    make, advice = REFUSED[kind]
    with pytest.raises(TextError, match=advice):
        read_document(make())


def test_a_pdf_that_is_cut_off_does_not_stop_the_next():
    allowance = Allowance()
    with pytest.raises(TextError):
        read_document(REFUSED["an endless font"][0](), "", allowance)
    assert read_document(pdf_of(shown("はい", 50, 300)), "", allowance).text == "はい"


@settings(derandomize=True, deadline=None, max_examples=400)
@given(
    st.sampled_from(sorted(DOCUMENTS)), st.floats(0, 1), st.binary(max_size=4), st.integers(0, 9)
)
def test_a_damaged_document_gives_a_text_or_a_reason(kind, place, damage, length):
    data = DOCUMENTS[kind][0]
    start = int(place * len(data))
    damaged = data[:start] + damage + data[start + length :]
    if "PDF" in kind:
        assert answer_for(damaged).keys() & {"text", "problem"}
        return
    try:
        assert "\0" not in read_document(damaged).text
    except TextError as error:
        assert str(error).endswith(".")
