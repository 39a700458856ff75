"""Making up passwords, and replacing ones that someone else may know."""

import secrets
from collections.abc import Callable, Iterable, Sequence

from django.db import transaction
from django.dispatch import Signal

from feedback.accounts.events import record
from feedback.accounts.models import Action, User

password_replaced = Signal()
"""With `user`. Whatever else the old password could have set up must end too."""

_SYLLABLES = [consonant + vowel for consonant in "bgkmnprs" for vowel in "aeiou"]


def new_password(choose: Callable[[Sequence[str]], str] = secrets.choice) -> str:
    """Like kamori-nabesu-47: easy to read out and to type on a phone, and about 38 bits."""
    words = ["".join(choose(_SYLLABLES) for _ in range(3)) for _ in range(2)]
    return "-".join([*words, "".join(choose("23456789") for _ in range(2))])


def reset_password(user: User, by: User | None = None, also_tell: Iterable[User] = ()) -> str:
    """Give the account a new password, which signs it out everywhere, and return that."""
    password = new_password()
    with transaction.atomic():
        replace_password(user, password)
        record(Action.RESET, by, user, also_tell=also_tell)
        if by:
            user.password_known_to.create(teacher=by, was_reset=True)
    return password


@transaction.atomic
def replace_password(user: User, password: str | None) -> None:
    """None leaves the account with no password, until someone resets it."""
    user.set_password(password)
    user.save(update_fields=["password"])
    user.password_known_to.all().delete()
    password_replaced.send(User, user=user)
