"""What every reader gives, and the limits that they share."""

from dataclasses import dataclass

from django.utils.translation import gettext as _

from corpus.files.archives import MEGABYTE
from corpus.files.plain import TextError

MAX_UPLOAD = 50 * MEGABYTE
MAX_ENTRIES = 500


@dataclass(frozen=True)
class Entry:
    """One student of a roster, or one essay."""

    place: str
    """The file or row, as the teacher would look for it."""
    name: str = ""
    username: str = ""
    email: str = ""
    lms_id: str = ""
    clues: tuple[str, ...] = ()
    """Other text that may say whose it is, the surest first."""
    text: str = ""
    problem: str = ""
    """Why it cannot be imported."""


def explain(error: TextError) -> str:
    """The cause, in the user's language."""
    return _(error.template) % error.values if error.values else _(error.template)


def require_few_enough(count: int) -> None:
    if count > MAX_ENTRIES:
        raise TextError(
            _("An import can have %(limit)d essays or students, and this has more. Split it."),
            limit=MAX_ENTRIES,
        )
