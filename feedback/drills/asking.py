"""How a question reads, the same on a page, on paper and in an export."""

from typing import NamedTuple

from django.utils.html import format_html
from django.utils.translation import gettext as _

from feedback.drills.lines import Line
from feedback.drills.models import Kind, Question

BLANK = "（　　　）"


class Option(NamedTuple):
    value: str
    """What an answer stores."""
    text: str
    is_key: bool
    line: Line | None = None


def options_of(question: Question) -> list[Option]:
    """A repair has none."""
    lines = question.lines
    if question.is_list:
        seeks_wrong = question.kind != Kind.ONE_RIGHT
        return [
            Option(str(line.number), str(line), line.is_wrong == seeks_wrong, line)
            for line in lines
        ]
    return [
        Option(str(number), text, text == lines[0].marked)
        for number, text in enumerate(question.options, start=1)
    ]


def prompt_of(question: Question) -> str:
    """As HTML."""
    form = format_html('<span lang="ja">{}</span>', question.form)
    prompts: dict[str, tuple[str, ...]] = {
        Kind.ONE_WRONG: (
            _("Choose the one sentence that uses {form} wrongly."),
            _("Choose the one sentence whose marked part is wrong."),
        ),
        Kind.ONE_RIGHT: (
            _("Choose the one sentence that uses {form} correctly."),
            _("Choose the one sentence whose marked part is right."),
        ),
        Kind.ALL_WRONG: (
            _("Choose every sentence that uses {form} wrongly."),
            _("Choose every sentence whose marked part is wrong."),
        ),
        Kind.GAP: (_("Choose what fills the gap."),),
        Kind.REPAIR: (_("The marked part is wrong. Write it correctly, keeping its meaning."),),
    }
    return format_html(prompts[question.kind][0 if question.form else -1], form=form)


def explained_lines(question: Question) -> list[Line]:
    """Those whose correction and reason are the answer."""
    return [line for line in question.lines if line.is_wrong or not question.is_list]
