"""What every reader gives, and the limits that they share."""

from dataclasses import dataclass, replace

from django.utils.translation import gettext as _

from corpus.files.limits import MEGABYTE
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
    owner: tuple[str, ...] = ()
    """What a learning platform calls whoever handed it in."""
    saved_at: float = 0
    """In seconds, where the file or the row says when it was written."""
    text: str = ""
    note: str = ""
    """What the teacher should know of how it was read."""
    is_set_aside: bool = False
    """It seems to be no essay or no student. The teacher may still choose it."""
    problem: str = ""
    """Why it cannot be imported."""

    def noting(self, *notes: str) -> "Entry":
        return replace(self, note=" ".join(filter(None, (self.note, *notes))))

    def set_aside(self, why: str) -> "Entry":
        return replace(self.noting(why), is_set_aside=True, problem="")


def explain(error: TextError) -> str:
    """The cause, in the user's language."""
    return _(error.template) % error.values if error.values else _(error.template)


def require_few_enough(count: int) -> None:
    if count > MAX_ENTRIES:
        raise TextError(
            _("An import can have %(limit)d essays or students, and this has more. Split it."),
            limit=MAX_ENTRIES,
        )
