"""An archived class is read-only. That is enforced here, so that no view has to remember it."""

from collections.abc import Callable
from http import HTTPStatus
from typing import Any

from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.deprecation import MiddlewareMixin

from feedback.accounts.models import User
from feedback.classes.access import classrooms_of
from feedback.classes.models import Classroom
from feedback.ui.http import typed_texts

OWNED = {
    "classes/<int:pk>/": "pk",
    "assignments/<int:pk>/": "assignments",
    "essays/<int:pk>/": "assignments__essays",
    "drafts/<int:pk>/": "assignments__essays__drafts",
    "flags/<int:pk>/": "assignments__essays__drafts__flags",
    "drills/<int:pk>/": "drills",
    "imports/<int:pk>/": "imports",
}
"""How a route to something in a class begins, and the lookup from a class to that thing."""


class ArchivedIsReadOnly(MiddlewareMixin):
    def process_view(
        self, request: HttpRequest, view: Callable[..., Any], _args: Any, kwargs: dict[str, Any]
    ) -> HttpResponse | None:
        if request.method in ("GET", "HEAD") or hasattr(view, "allowed_when_archived"):
            return None
        classroom = _archived_class(request, kwargs)
        if not classroom:
            return None
        context = {"classroom": classroom, "texts": typed_texts(request)}
        return render(request, "pages/archived.html", context, status=HTTPStatus.LOCKED)


def _archived_class(request: HttpRequest, kwargs: dict[str, Any]) -> Classroom | None:
    """Only among the user's own classes: an outsider goes on to the view, and gets its 404."""
    if request.resolver_match and isinstance(request.user, User):
        for start, lookup in OWNED.items():
            if request.resolver_match.route.startswith(start):
                own = classrooms_of(request.user, "either")
                return own.filter(Q((lookup, kwargs["pk"])), archived=True).first()
    return None
