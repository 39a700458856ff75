"""Small helpers for views."""

from django.http import HttpRequest, QueryDict
from django.utils.http import url_has_allowed_host_and_scheme


def posted(request: HttpRequest) -> QueryDict | None:
    """The data to bind a form to. Unlike `request.POST or None`, an empty post counts."""
    return request.POST if request.method == "POST" else None


def posted_for(request: HttpRequest, action: str) -> QueryDict | None:
    """On a page with several forms, the data if the button `action=...` of this one sent it."""
    return request.POST if request.POST.get("action") == action else None


def typed_texts(request: HttpRequest) -> list[str]:
    """The words in a post that is being turned away, to hand back to their writer.

    Ids, tokens and choices are left out: they are ASCII, with no spaces.
    """
    return [
        value
        for name, value in request.POST.items()
        if "password" not in name
        and isinstance(value, str)
        and (not value.isascii() or " " in value.strip())
    ]


def local_path(address: str) -> str:
    """Where to go on to: the address if it is on this site, and otherwise the home page."""
    is_local = address.startswith("/") and url_has_allowed_host_and_scheme(address, None)
    return address if is_local else "/"
