"""Whose each essay is, and which of a student's files is the earlier draft."""

import re
from collections import defaultdict
from pathlib import PurePosixPath

from django.utils.translation import gettext as _

from feedback.accounts.models import User
from feedback.exchange.imports.matching import Directory, Match
from feedback.exchange.readers.entries import Entry

Matched = tuple[Entry, User | None]

_STAGES = (
    re.compile("下書き|したがき|初稿|rough|first|original", re.I),
    re.compile("書き直し|かきなおし|修正|改訂|再提出|second|revis|rewrite|resubmi|corrected", re.I),
    re.compile("third", re.I),
    re.compile("清書|せいしょ|最終|完成|final", re.I),
)


def writer_of(entry: Entry, directory: Directory) -> Matched:
    """With a note on the entry, unless the clues leave no doubt."""
    if entry.problem or entry.is_set_aside:
        return entry, None
    own = [match for match in map(directory.meant_by, entry.clues) if match.students]
    if student := directory.with_username(entry.username):
        own.append(Match([student], is_exact=True))
    platforms = [match for match in map(directory.meant_by, entry.owner) if match.students]
    if entry.owner and not platforms:
        return entry.noting(_("No student is called %(name)s.") % {"name": entry.name}), None
    if not (matches := platforms + own):
        return entry.noting(_("No student has this name.")), None
    agreed = set.intersection(*(set(match.students) for match in matches))
    if len(agreed) == 1:
        is_sure = any(match.is_exact for match in matches)
        return entry.noting("" if is_sure else _("A likely match. Check it.")), agreed.pop()
    fitting = agreed or {student for match in matches for student in match.students}
    names = ", ".join(sorted(student.display_name for student in fitting)[:5])
    return entry.noting(_("More than one student fits: %(names)s.") % {"names": names}), None


def in_order_of_drafts(matched: list[Matched]) -> list[Matched]:
    """They come sorted by name. Each student's keep their places, and may change among them."""
    by_student: dict[User | None, list[Entry]] = defaultdict(list)
    for entry, student in matched:
        by_student[student].append(entry)
    ordered = {
        student: iter(_in_order(entries) if student else entries)
        for student, entries in by_student.items()
    }
    return [(next(ordered[student]), student) for _entry, student in matched]


def _in_order(entries: list[Entry]) -> list[Entry]:
    """Words such as "final" come first, then numbers in the names, and then the time of saving."""
    stems = [PurePosixPath(entry.place).stem for entry in entries]
    are_numbered = len({re.sub(r"[\W\d_]", "", stem) for stem in stems}) == 1 < len(set(stems))
    times = [entry.saved_at for entry in entries]
    # Zipping gives files times of its own, a moment apart.
    by_time = not are_numbered and all(times) and max(times) - min(times) > 60
    return sorted(entries, key=lambda entry: (_stage(entry), entry.saved_at * by_time))


def _stage(entry: Entry) -> int:
    name = PurePosixPath(entry.place).name if not entry.owner else entry.clues[0]
    stages = [stage for stage, words in enumerate(_STAGES) if words.search(name)]
    return max(stages, default=0)
