"""Which essays the second reader reads, and how far it has got with one."""

from django.conf import settings
from django.db.models import Exists, OuterRef, QuerySet

from feedback.analysis.reader.merging import RULE
from feedback.analysis.reader.settings import ReaderSettings
from feedback.classes.models import Classroom
from feedback.essays.models import Draft, SwitchedOffRule
from feedback.second_reader.models import Pause, State


def reader_of(classroom: Classroom) -> ReaderSettings | None:
    """None unless the site has one, and the class has left it on."""
    if settings.SECOND_READER and not classroom.switched_off_rules.filter(rule=RULE).exists():
        return settings.SECOND_READER
    return None


def drafts_to_read() -> QuerySet[Draft]:
    """Those that wait for a teacher. Free writing has no class, and so is never among them."""
    later = Draft.objects.filter(essay=OuterRef("essay"), number__gt=OuterRef("number"))
    switched_off = SwitchedOffRule.objects.filter(
        classroom=OuterRef("essay__assignment__classroom"), rule=RULE
    )
    return Draft.objects.filter(
        ~Exists(later),
        ~Exists(switched_off),
        returned_at=None,
        checked_at__isnull=False,
        essay__assignment__classroom__archived=False,
    )


def status_of(draft: Draft) -> str:
    """One of reading, down, read and partly-read. Empty if it is not to be read."""
    if not (settings.SECOND_READER and drafts_to_read().filter(pk=draft.pk).exists()):
        return ""
    states = set(draft.passages.values_list("state", flat=True))
    if not states or State.WAITING in states:
        return "down" if Pause.objects.filter(is_down=True).exists() else "reading"
    return "read" if states == {State.READ} else "partly-read"


def put_first(draft: Draft) -> None:
    """A teacher does not go through a class in the order in which it handed in."""
    if settings.SECOND_READER:
        draft.passages.filter(state=State.WAITING, is_awaited=False).update(is_awaited=True)
