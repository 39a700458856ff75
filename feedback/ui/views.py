from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from corpus.models.manifest import ModelError, read_manifest
from feedback.ui.credits import word_sources
from feedback.ui.reference import sections

_LONGEST_SEARCH = 200


@login_not_required
@require_safe
def rules(request: HttpRequest) -> HttpResponse:
    search = request.GET.get("q", "")[:_LONGEST_SEARCH].strip()
    found = sections(search)
    context = {
        "search": search,
        "sections": found,
        "count": sum(len(section.entries) for section in found),
    }
    return render(request, "ui/rules.html", context)


@login_not_required
@require_safe
def credits(request: HttpRequest) -> HttpResponse:
    try:
        manifest = read_manifest()
    except ModelError:
        manifest = None
    context = {"manifest": manifest, "word_sources": word_sources()}
    return render(request, "ui/credits.html", context)
