from http import HTTPStatus
from typing import Any

from django.http import HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from feedback.accounts.http import Request
from feedback.analysis.kanji import to_kanji
from feedback.classes.models import Classroom
from feedback.essays.access import get_draft
from feedback.essays.models import Draft
from feedback.reading import dictionary
from feedback.reading.forms import CorrectionForm
from feedback.reading.in_kanji import converted, suggestions


@require_safe
def kanji(request: Request, pk: int) -> HttpResponse:
    """`at` is the offset of a word to offer other spellings for, and `from` of one to focus."""
    panel = _panel(get_draft(request.user, pk, "teacher"))
    if word := panel["words"].get(request.GET.get("at")):
        panel["choosing"] = word
    elif word := panel["words"].get(request.GET.get("from")):
        panel["returns_to"] = word.start
    return render(request, "reading/_kanji.html", panel)


@require_POST
def correct(request: Request, pk: int) -> HttpResponse:
    draft = get_draft(request.user, pk, "teacher")
    form = CorrectionForm(request.POST)
    if form.is_valid():
        _record(_classroom(draft), form)
    panel = _panel(draft)
    word = panel["words"].get(request.POST.get("at"))
    if form.errors:
        panel |= {"choosing": word, "form": form}
        return render(request, "reading/_kanji.html", panel, status=HTTPStatus.UNPROCESSABLE_ENTITY)
    saved = form.cleaned_data
    panel["returns_to"] = word and word.start
    if word and word.reading == saved["reading"] and word.kanji != saved["chosen"]:
        panel["outweighed_by"] = word
    return render(request, "reading/_kanji.html", panel | {"saved": saved})


@require_POST
def forget(request: Request, pk: int) -> HttpResponse:
    draft = get_draft(request.user, pk, "teacher")
    reading = request.POST.get("reading", "")
    if reading in dictionary.adaptation_for(_classroom(draft), reading):
        _classroom(draft).kanji_words.filter(reading=reading).delete()
    return render(request, "reading/_kanji.html", _panel(draft) | {"forgotten": reading})


@require_safe
def suggested(request: Request, pk: int) -> HttpResponse:
    draft = get_draft(request.user, pk, "student")
    return render(request, "reading/_suggestions.html", {"suggestions": suggestions(draft)})


def _classroom(draft: Draft) -> Classroom:
    assert draft.essay.assignment, "A teacher sees no draft outside an assignment."
    return draft.essay.assignment.classroom


def _panel(draft: Draft) -> dict[str, Any]:
    adaptation = dictionary.adaptation_for(_classroom(draft), draft.text)
    pieces = converted(draft, adaptation)
    return {
        "draft": draft,
        "editable": not _classroom(draft).archived,
        "pieces": pieces,
        "words": {str(piece.word.start): piece.word for piece in pieces if piece.word},
        "favourites": dictionary.favourites(adaptation).items(),
        "form": CorrectionForm(),
    }


def _record(classroom: Classroom, form: CorrectionForm) -> None:
    reading, chosen = form.cleaned_data["reading"], form.cleaned_data["chosen"]
    offered = form.cleaned_data["offered"] or to_kanji(
        reading, dictionary.adaptation_for(classroom, reading)
    )
    try:
        dictionary.correct(classroom, reading, offered, chosen)
    except dictionary.DictionaryFull:
        message = _(
            "A class can keep %(words)s words, each with %(spellings)s spellings. "
            "Forget one to make room."
        )
        limits = {"words": dictionary.MAX_WORDS, "spellings": dictionary.MAX_SPELLINGS}
        form.add_error("chosen", message % limits)
