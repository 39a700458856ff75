"""GIFT, the text format of Moodle and several other quiz tools."""

import re

from feedback.drills.exports import parts
from feedback.drills.marking import accepted_spellings
from feedback.drills.models import Drill, Kind, Question


def gift(drill: Drill) -> str:
    questions = enumerate(drill.questions.all(), start=1)
    blocks = (_question(question, parts.name(drill, number)) for number, question in questions)
    return "\n".join([f"$CATEGORY: {parts.category(drill)}\n", *blocks])


def _escape(text: str) -> str:
    return re.sub(r"[~=#{}:\\]", r"\\\g<0>", text)


def _html(html: str) -> str:
    """Some readers end a question at any closing brace, even an escaped one."""
    return _escape(html.replace("{", "&#123;").replace("}", "&#125;"))


def _question(question: Question, name: str) -> str:
    lines = [
        f"::{_escape(name)}::[html]{_html(parts.stem(question))} {{",
        *_answers(question),
        f"####{_html(parts.explanation(question))}",
        "}",
    ]
    return "\n".join(lines) + "\n"


def _answers(question: Question) -> list[str]:
    if question.kind == Kind.REPAIR:
        # GIFT cannot escape ->, which would turn the question into one of matching pairs.
        spellings = (word.replace("->", "→") for word in accepted_spellings(question.lines[0]))
        return [f"=%100%{_escape(parts.short_answer(word))}" for word in spellings]
    weighted = parts.weighted_options(question)
    if question.takes_several:
        return [f"~%{share}%{_html(html)}" for html, share in weighted]
    return [("=" if share == "100" else "~") + _html(html) for html, share in weighted]
