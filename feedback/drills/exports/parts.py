"""The pieces of a question as HTML on one line, which all three formats take."""

import re

from django.utils.html import escape

from feedback.drills.asking import BLANK, Option, explained_lines, options_of, prompt_of
from feedback.drills.models import Drill, Kind, Question
from feedback.ui.templatetags.ui import localised

_CONTROLS = re.compile("[\x00-\x1f\x7f\x85\u2028\u2029\ufffe\uffff]+")


def one_line(text: str) -> str:
    return _CONTROLS.sub(" ", text).strip()


def _with_breaks(html: str) -> str:
    return one_line(html.replace("\n", "<br>"))


def _japanese(html: str) -> str:
    return f'<span lang="ja">{html}</span>'


def name(drill: Drill, number: int) -> str:
    return one_line(f"{drill.title} {number:02}")


def stem(question: Question) -> str:
    html, line = f"<p>{prompt_of(question)}</p>", question.lines[0]
    if question.kind == Kind.GAP:
        html += f"<p>{_japanese(escape(line.before + BLANK + line.after))}</p>"
    elif question.kind == Kind.REPAIR:
        html += f"<p>{_japanese(line.underlined)}</p>"
    return _with_breaks(html)


def option_html(option: Option) -> str:
    return _with_breaks(_japanese(option.line.underlined if option.line else escape(option.text)))


def explanation(question: Question) -> str:
    paragraphs = (
        f"<p>{_japanese(f'{escape(line.before)}<b>{escape(line.right)}</b>{escape(line.after)}')}"
        f"<br>{escape(localised(line, 'reason'))}</p>"
        for line in explained_lines(question)
    )
    return _with_breaks("".join(paragraphs))


def weighted_options(question: Question) -> list[tuple[str, str]]:
    """Each option with its share of the mark in percent, rounded as Moodle requires.

    Where several are chosen a wrong one costs the whole mark, or ticking all would earn it.
    """
    options = options_of(question)
    share = f"{100 / sum(option.is_key for option in options):.5f}".rstrip("0").rstrip(".")
    otherwise = "-100" if question.takes_several else "0"
    return [(option_html(option), share if option.is_key else otherwise) for option in options]


def short_answer(spelling: str) -> str:
    """Moodle takes a bare * for any text."""
    return one_line(spelling).replace("*", r"\*")


def category(drill: Drill) -> str:
    """In Moodle's question bank. A single slash would start a subcategory."""
    return "$course$/top/" + one_line(drill.title).replace("/", "//")
