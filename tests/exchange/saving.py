"""The sample essay and roster, and the ways in which programs save them."""

import csv
import io
import zipfile

import docx
import openpyxl
from django.core.files.uploadedfile import SimpleUploadedFile
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls

ESSAY = (
    "　私は学生です。ねこは寝っています。\n　日曜日に、友達と公園へ行きました。ほうしをかぶります。"
)
ROSTER = [
    ["Name", "Student ID"],
    ["Anna Smith", "1001"],
    ["山田 花子", "1002"],
    ["Lee, Ben", "1003"],
]


def saved(document):
    file = io.BytesIO()
    document.save(file)
    return file.getvalue()


def as_docx(text):
    document = docx.Document()
    for line in text.split("\n"):
        document.add_paragraph(line)
    return saved(document)


def docx_of(*blocks):
    document = docx.Document()
    document.element.body[:] = parse_xml(f"<w:body {nsdecls('w')}>{''.join(blocks)}</w:body>")
    return saved(document)


def as_csv(rows, encoding="utf-8", **dialect):
    file = io.StringIO()
    csv.writer(file, **dialect).writerows(rows)
    return file.getvalue().encode(encoding)


def as_xlsx(rows, **other_sheets):
    book = openpyxl.Workbook()
    for title, cells in {"Sheet": rows, **other_sheets}.items():
        sheet = book[title] if title in book else book.create_sheet(title)
        for row in cells:
            sheet.append(row)
    return saved(book)


def as_zip(files, name_encoding=None):
    """With `name_encoding`, the names are written in it, and not marked as UTF-8."""

    class Unmarked(zipfile.ZipInfo):
        def _encodeFilenameFlags(self):
            return self.filename.encode(name_encoding), self.flag_bits

    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for name, data in files.items():
            member = (Unmarked if name_encoding else zipfile.ZipInfo)(name)
            archive.writestr(member, data, zipfile.ZIP_DEFLATED)
    return file.getvalue()


def upload(client, url, files):
    return client.post(url, {"upload": [SimpleUploadedFile(*file) for file in files.items()]})


def unzipped(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def run(text, settings=""):
    return f'<w:r><w:rPr>{settings}</w:rPr><w:t xml:space="preserve">{text}</w:t></w:r>'


def paragraph(*parts):
    return f"<w:p>{''.join(parts)}</w:p>"


def table(*rows):
    cells = ("".join(f"<w:tc>{paragraph(run(cell))}</w:tc>" for cell in row) for row in rows)
    return f"<w:tbl>{''.join(f'<w:tr>{row}</w:tr>' for row in cells)}</w:tbl>"


def ruby(word, reading):
    small = run(reading, '<w:sz w:val="11"/>')
    parts = f"<w:rt>{small}</w:rt><w:rubyBase>{run(word)}</w:rubyBase>"
    return f"<w:r><w:ruby><w:rubyPr/>{parts}</w:ruby></w:r>"
