"""A returned essay as a Word file, with the corrections as tracked changes or as comments."""

import io
import re
from functools import cache, cached_property
from itertools import count
from typing import Any

import docx
from django.utils.translation import gettext as _
from docx.enum.style import WD_STYLE_TYPE
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Mm, Pt, RGBColor
from docx.text.paragraph import Paragraph
from docx.text.run import Run
from lxml.etree import SubElement

from feedback.classes.templatetags.classes import mark_in
from feedback.essays.models import Draft, Flag
from feedback.essays.spans import segments
from feedback.essays.visibility import corrections_to_hand_back
from feedback.ui.templatetags.ui import category_name, localised

CONTENT_TYPE = "application/vnd.openxmlformats-officedocument.wordprocessingml.document"

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def word_file(draft: Draft, tracked: bool) -> bytes:
    """Unless `tracked`, the essay stands as it was written, and the comments hold the fixes."""
    writer = _Writer(draft)
    writer.add_heading()
    writer.add_essay(tracked)
    writer.add_teachers_note()
    file = io.BytesIO()
    writer.document.save(file)
    return file.getvalue()


class _Writer:
    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self.document = docx.Document(io.BytesIO(_blank()))
        # Word wants changes and comments to have different ids.
        self._comment_ids, self._change_ids = count(), count(100_000)
        date = f"{draft.returned_at or draft.submitted_at:%Y-%m-%dT%H:%M:%SZ}"
        self._signature = {"author": _("Teacher"), "date": date}

    @cached_property
    def _comments(self) -> Any:
        return self.document.comments._comments_elm

    def add_heading(self) -> None:
        essay, properties = self.draft.essay, self.document.core_properties
        properties.title = _xml(str(essay.assignment))
        properties.author = _xml(essay.student.display_name)
        properties.created = self.draft.submitted_at
        properties.modified = self.draft.returned_at or self.draft.submitted_at
        self.document.add_heading(properties.title, level=1)
        number = _("Draft %(number)d") % {"number": self.draft.number}
        self.document.add_paragraph(f"{properties.author} · {number}")

    def add_essay(self, tracked: bool) -> None:
        paragraph = self.document.add_paragraph()
        for text, flag in segments(self.draft.text, corrections_to_hand_back(self.draft)):
            if flag:
                self._add_correction(paragraph, flag, tracked and flag.fix is not None)
                continue
            for index, line in enumerate(_xml(text).split("\n")):
                paragraph = _paragraph_after(paragraph) if index else paragraph
                paragraph.add_run(line)

    def add_teachers_note(self) -> None:
        draft = self.draft
        scores = (
            f"{one.name}: {score or '–'} / {one.points}"
            for one, score in draft.scored_criteria
            if draft.scores
        )
        mark = "\n".join(filter(None, [mark_in(draft.mark, draft.essay.assignment), *scores]))
        remarks = "\n".join(
            f"{remark.get_kind_display()}: 「{remark.written}」 {remark.comment}".strip()
            for remark in draft.remarks.all()
        )
        for title, text in (
            (_("Mark"), mark),
            (_("Comment"), draft.comment),
            (_("Notes"), remarks),
        ):
            if text:
                self.document.add_heading(title, level=2)
                self.document.add_paragraph(_xml(text))

    def _add_correction(self, paragraph: Paragraph, flag: Flag, tracked: bool) -> None:
        runs = [paragraph.add_run(_xml(flag.written))]
        if tracked and flag.fix:
            runs.append(paragraph.add_run(_xml(flag.fix)))
        self._comment_on(runs, _xml(_remark(flag, with_fix=not tracked)))
        if tracked:
            for run, kind in zip(runs, ("del", "ins"), strict=False):
                self._track(run, kind)

    def _comment_on(self, runs: list[Run], remark: str) -> None:
        """python-docx's own way looks through all earlier comments for each new one."""
        number = next(self._comment_ids)
        comment = _add(self._comments, "comment", id=number, **self._signature)
        for index, line in enumerate(remark.split("\n")):
            paragraph = _add(comment, "p")
            _add(_add(paragraph, "pPr"), "pStyle", val="CommentText")
            if not index:
                _add(_reference_run(paragraph), "annotationRef")
            _add(paragraph, "r").text = line
        line = runs[0].element.getparent()
        runs[0].element.addprevious(_add(line, "commentRangeStart", id=number))
        _add(line, "commentRangeEnd", id=number)
        _add(_reference_run(line), "commentReference", id=number)

    def _track(self, run: Run, kind: str) -> None:
        """python-docx has no tracked changes of its own."""
        change = _add(run.element.getparent(), kind, id=next(self._change_ids), **self._signature)
        run.element.addprevious(change)
        change.append(run.element)
        if kind == "del":
            for text in run.element.findall(qn("w:t")):
                text.tag = qn("w:delText")


def _add(parent: Any, name: str, **attributes: object) -> Any:
    values = {qn(f"w:{key}"): str(value) for key, value in attributes.items()}
    return SubElement(parent, qn(f"w:{name}"), values)


def _reference_run(paragraph: Any) -> Any:
    run = _add(paragraph, "r")
    _add(_add(run, "rPr"), "rStyle", val="CommentReference")
    return run


def _paragraph_after(paragraph: Paragraph) -> Paragraph:
    """python-docx's own way looks through all earlier paragraphs."""
    element: Any = OxmlElement("w:p")
    paragraph._p.addnext(element)
    return Paragraph(element, paragraph._parent)


def _remark(flag: Flag, with_fix: bool) -> str:
    lines = [category_name(flag.category)]
    if with_fix and flag.fix is not None:
        lines.append(f"{flag.written} → {flag.fix or _('(delete)')}")
    lines += [localised(flag, "reason"), flag.comment]
    return "\n".join(filter(None, lines))


def _xml(text: str) -> str:
    return _NOT_IN_XML.sub("", text)


@cache
def _blank() -> bytes:
    """An A4 page for Japanese. Without the hundreds of unused styles, it opens far faster."""
    document: Any = docx.Document()
    kept = ("Normal", "Heading 1", "Heading 2", "Heading 1 Char", "Heading 2 Char")
    for style in list(document.styles):
        if style.name not in kept and not style.element.default:
            style.delete()
    # python-docx gives comments these styles, and its template lacks them.
    document.styles.add_style("Comment Text", WD_STYLE_TYPE.PARAGRAPH).base_style = document.styles[
        "Normal"
    ]
    document.styles.add_style("Comment Reference", WD_STYLE_TYPE.CHARACTER).font.size = Pt(8)
    for key, relation in list(document.part.rels.items()):
        if relation.reltype.endswith(("stylesWithEffects", "numbering")):
            del document.part.rels[key]
    # Without this, Word picks Chinese glyphs on a computer that is not set to Japanese.
    for language in document.styles.element.iter(qn("w:lang")):
        language.set(qn("w:eastAsia"), "ja-JP")
    for language in document.settings.element.iter(qn("w:themeFontLang")):
        language.set(qn("w:eastAsia"), "ja-JP")
    document.styles["Normal"].font.size = Pt(12)
    document.styles["Normal"].paragraph_format.line_spacing = 1.4
    for heading in kept[1:3]:
        document.styles[heading].font.color.rgb = RGBColor(0x2B, 0x4A, 0x8B)
    document.sections[0].page_width, document.sections[0].page_height = Mm(210), Mm(297)
    document.core_properties.comments = ""
    # By this, a revised copy is known to hold more than the essay.
    document.core_properties.keywords = "kanacheck"
    file = io.BytesIO()
    document.save(file)
    return file.getvalue()
