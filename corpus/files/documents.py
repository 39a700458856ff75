"""One text from one file, plain or Word. The site and the `check` command both read with this."""

from corpus.files.archives import Allowance, Archive, is_zip
from corpus.files.plain import TextError, decode, gettext_noop
from corpus.files.word import main_part, word_text


def read_document(data: bytes, allowance: Allowance | None = None) -> str:
    """The contents say what kind of file it is, whatever its name."""
    if not is_zip(data):
        return decode(data)
    archive = Archive(data, allowance)
    if part := main_part(archive):
        return word_text(archive.read(part))
    if is_workbook(archive):
        raise TextError(gettext_noop("This is a spreadsheet. Save the essay as .docx or .txt."))
    refuse_other_office_files(archive)
    raise TextError(gettext_noop("This is a zip. Unpack it, and use the files inside."))


def is_workbook(archive: Archive) -> bool:
    return "xl/workbook.xml" in archive.files


def refuse_other_office_files(archive: Archive) -> None:
    if archive.files.keys() & {"mimetype", "Index/Document.iwa", "[Content_Types].xml"}:
        raise TextError(
            gettext_noop(
                "This is from a program such as LibreOffice, Pages, Numbers or PowerPoint. "
                "Save or export it as .docx or .xlsx."
            )
        )
