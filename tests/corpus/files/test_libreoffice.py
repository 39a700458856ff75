"""One essay as LibreOffice saves it in each format."""

import os
import re
import shutil
import subprocess
from itertools import product

import pytest

from corpus.files import notes
from corpus.files.documents import read_document
from corpus.files.limits import Allowance
from tests.exchange.saving import docx_of, paragraph, ruby, run, table
from tests.site.servers import PATIENCE

LINES = [
    "冬休みの旅行",
    "　冬休みに、(家族|かぞく)と(北海道|ほっかいどう)へ行きました。雪がたくさんふっていて、とても"
    "(寒|さむ)いでした。𠮷田さんのホテルで、おいしいラーメンを食べて、おんせんに入りました。",
    "　" + "つぎの日は、朝早く(起|お)きって、スキーをしました。"
    "「また来たいね。」と、みんなで話しました。" * 3,
]
FORMATS = ("docx", "odt", "rtf", "html", "pdf")
SQUARES = "きのう、ともだちとえいがを見ました。とてもおもしろかったです。"


def line(text, has_furigana):
    parts = []
    for plain, word, reading in re.findall(r"([^(]+)|\((.*?)\|(.*?)\)", text):
        parts.append(ruby(word, reading) if word and has_furigana else run(plain or word))
    return paragraph(*parts)


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    if not shutil.which("soffice"):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("LibreOffice is not on PATH")
    folder = tmp_path_factory.mktemp("libreoffice")
    files = {
        "struck": docx_of(
            paragraph(run("ねこは"), run("寝って", "<w:strike/>"), run("寝ています。"))
        ),
        "squares": docx_of(table(*(SQUARES[at : at + 10].ljust(10) for at in range(0, 40, 10)))),
    }
    for has_furigana, direction in product((False, True), ("lrTb", "tbRl")):
        page = f'<w:sectPr><w:textDirection w:val="{direction}"/></w:sectPr>'
        blocks = (line(text, has_furigana) for text in LINES)
        files[f"essay-{has_furigana}-{direction}"] = docx_of(*blocks, page)
    for name, data in files.items():
        (folder / f"{name}.docx").write_bytes(data)
    command = ["soffice", f"-env:UserInstallation={(folder / 'profile').as_uri()}", "--headless"]
    for kind in FORMATS:
        arguments = ["--convert-to", kind, "--outdir", "out", *(f"{name}.docx" for name in files)]
        subprocess.run(
            [*command, *arguments], cwd=folder, check=True, capture_output=True, timeout=PATIENCE
        )
    return folder / "out"


def test_every_format_gives_the_same_text(saved):
    """One test, so that LibreOffice runs once however the tests are shared out."""
    essay = re.sub(r"\((.*?)\|.*?\)", r"\1", "\n".join(LINES))
    expected = {
        "essay": (essay, ()),
        "struck": ("ねこは寝ています。", (notes.STRUCK_OUT,)),
        "squares": (SQUARES, ()),
    }
    allowance, files = Allowance(), sorted(saved.iterdir())
    read = {file.name: read_document(file.read_bytes(), "", allowance) for file in files}
    assert len(read) == 6 * len(FORMATS)
    assert read == {name: expected[re.match("[a-z]+", name)[0]] for name in read}
