"""What makes a text fit to be an essay."""

from django.utils.translation import gettext as _

from corpus.files.documents import Document, read_document
from corpus.files.limits import MEGABYTE, Allowance
from corpus.files.plain import TextError
from corpus.files.tables import join_sheets
from corpus.files.web import has_tags, html_text
from corpus.text.kana import has_japanese
from feedback.classes.models import MAX_ESSAY_LENGTH


def new_allowance() -> Allowance:
    return Allowance(most_text=MEGABYTE)


def read_essay(data: bytes, name: str = "", allowance: Allowance | None = None) -> Document:
    """With its notes in the user's language."""
    text, notes = read_document(data, name, allowance or new_allowance())
    return Document(_as_essay(text), tuple(map(_, notes)))


def typed_essay(text: str) -> Document:
    """What was typed into a form, which a learning platform stores as HTML."""
    notes: set[str] = set()
    is_html = (text.lstrip().startswith("<") and has_tags(text)) or "<br" in text
    plain = join_sheets(html_text(text, notes)) if is_html else text
    return Document(_as_essay(plain), tuple(map(_, sorted(notes))))


def _as_essay(text: str) -> str:
    """Without the empty lines round it, but with the space that indents its first paragraph."""
    text = text.rstrip()
    text = text[text.rfind("\n", 0, len(text) - len(text.lstrip())) + 1 :]
    if not text:
        raise TextError(_("There is no text in it."))
    if len(text) > MAX_ESSAY_LENGTH:
        raise TextError(
            _("An essay can have %(limit)d characters, and this one has %(length)d."),
            limit=MAX_ESSAY_LENGTH,
            length=len(text),
        )
    if "???" in text and not has_japanese(text):
        raise TextError(_("Its Japanese turned into ??? when it was saved. Save it as UTF-8."))
    return text
