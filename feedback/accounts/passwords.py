"""Passwords that the site makes up."""

import secrets
from collections.abc import Callable, Sequence

from feedback.accounts.models import User

_SYLLABLES = [consonant + vowel for consonant in "bgkmnprs" for vowel in "aeiou"]


def new_password(choose: Callable[[Sequence[str]], str] = secrets.choice) -> str:
    """Like kamori-nabesu-47: easy to read out and to type on a phone, and about 38 bits."""
    words = ["".join(choose(_SYLLABLES) for _ in range(3)) for _ in range(2)]
    return "-".join([*words, "".join(choose("23456789") for _ in range(2))])


def reset_password(user: User) -> str:
    """Give the account a new password, which signs it out everywhere, and return that."""
    password = new_password()
    user.set_password(password)
    user.save(update_fields=["password"])
    return password
