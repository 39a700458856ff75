"""Each view gives a word list, or with `word` in the query, that word's KWIC lines."""

from collections.abc import Iterable
from typing import Any

from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from feedback.accounts.http import Request
from feedback.essays.access import get_draft
from feedback.essays.models import Draft
from feedback.essays.progress import latest_drafts
from feedback.insights.scope import get_scope
from feedback.reading.wordlist import kwic_lines, word_list

WORDS_A_PAGE = 300
LINES_A_PAGE = 50


@require_safe
def essay_words(request: Request, pk: int) -> HttpResponse:
    draft = get_draft(request.user, pk, "teacher")
    return _words(request, [draft], "reading/_essay_words.html", {"draft": draft})


@require_safe
def class_words(request: Request, pk: int) -> HttpResponse:
    scope = get_scope(request, pk)
    drafts = latest_drafts(scope.essays).select_related("essay__student", "essay__assignment")
    drafts = drafts.defer("essay__working_text", "essay__assignment__prompt")
    return _words(request, drafts.iterator(), "reading/words.html", scope.context)


def _words(
    request: Request, drafts: Iterable[Draft], template: str, context: dict[str, Any]
) -> HttpResponse:
    number = request.GET.get("page")
    if key := request.GET.get("word"):
        lines = Paginator(kwic_lines(drafts, key), LINES_A_PAGE).get_page(number)
        return render(request, "reading/_kwic.html", context | {"page": lines})
    search = request.GET.get("q", "").strip()
    page = Paginator(word_list(drafts, search), WORDS_A_PAGE).get_page(number)
    return render(request, template, context | {"page": page, "search": search})
