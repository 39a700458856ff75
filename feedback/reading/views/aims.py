"""How an essay meets what its assignment asked for."""

from typing import Any, cast

from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from corpus.text.folding import fold
from corpus.text.sentences import sentence_spans
from feedback.accounts.http import Request
from feedback.analysis.levels import JLPT_LEVELS, ByLevel, kanji_by_level, words_by_level
from feedback.analysis.patterns import find_patterns
from feedback.checker.candidates.style import own_endings
from feedback.checker.sentence import Sentence
from feedback.classes.models import Assignment, Style
from feedback.essays.access import get_draft
from feedback.essays.spans import excerpt

_MOST_SHOWN = 12
_ROOM = 5


@require_safe
def aims(request: Request, pk: int) -> HttpResponse:
    draft = get_draft(request.user, pk, "teacher")
    text, assignment = draft.text, cast(Assignment, draft.essay.assignment)
    length = len("".join(text.split()))
    words, kanji = words_by_level(text), kanji_by_level(text)
    context = {
        "assignment": assignment,
        "length": length,
        "is_short": length < (assignment.min_length or 0),
        "is_long": length > (assignment.max_length or length),
        "patterns": [
            (name, len(spans), [(s, excerpt(text, s, e, _ROOM)) for s, e in spans[:_MOST_SHOWN]])
            for name, spans in find_patterns(text, assignment.target_grammar).items()
        ],
        "levels": JLPT_LEVELS,
        "words": [len(found) for found in words.values()],
        "kanji": [len(found) for found in kanji.values()],
        "hard_words": _above(words, assignment.level),
        "hard_kanji": _above(kanji, assignment.level),
        **_style(text, assignment.style),
    }
    return render(request, "reading/_aims.html", context)


def _above(found: ByLevel, level: str) -> list[str]:
    harder = JLPT_LEVELS[JLPT_LEVELS.index(level) + 1 :] if level else ()
    return [one for level in reversed(harder) for one in found[level]][: 3 * _MOST_SHOWN]


def _style(text: str, style: str) -> dict[str, Any]:
    """The number of sentences, and the endings that are in the other style."""
    folded = fold(text)
    spans = list(sentence_spans(folded.text))
    endings = (
        own_endings([Sentence(folded.text[start:end]) for start, end in spans]) if style else {}
    )
    others = [
        folded.original_span(spans[index][0] + ending.start, spans[index][1])
        for index, ending in endings.items()
        if ending.is_polite != (style == Style.POLITE)
    ]
    return {
        "sentences": len(spans),
        "other_count": len(others),
        "other_style": [(s, excerpt(text, s, e, _ROOM)) for s, e in others[:_MOST_SHOWN]],
    }
