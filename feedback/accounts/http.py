from django.http import HttpRequest
from django_htmx.middleware import HtmxDetails

from feedback.accounts.models import User


class Request(HttpRequest):
    """The type of a request from someone who is signed in."""

    user: User
    htmx: HtmxDetails
