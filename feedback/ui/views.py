from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from corpus.manifest import ModelError, read_manifest


@login_not_required
@require_safe
def credits(request: HttpRequest) -> HttpResponse:
    try:
        manifest = read_manifest()
    except ModelError:
        manifest = None
    return render(request, "ui/credits.html", {"manifest": manifest})
