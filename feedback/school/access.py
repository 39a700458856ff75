from django.http import Http404

from feedback.accounts.models import User


def require_administrator(user: User) -> None:
    if not user.is_administrator:
        raise Http404
