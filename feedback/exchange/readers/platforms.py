"""What Moodle, Canvas and Blackboard put into the names of files, and beside them."""

import re
from dataclasses import replace
from pathlib import PurePosixPath

from django.utils.translation import gettext as _

from corpus.files.plain import TextError
from feedback.exchange.readers.entries import Entry, explain
from feedback.exchange.readers.texts import typed_essay

_MOODLE = re.compile(r"(?:^|/)(?P<name>[^/]+?)_\d+_assignsubmission_[a-z]+_?/?(?P<file>.*)")
_CANVAS = re.compile(
    r"(?:^|/)(?P<name>[^/_\s]+)_(?:LATE_|late_)?(?P<id>\d{3,})_(?:\d{3,}_|(?=text\.|link\.))(?P<file>[^/]*)$"
)
_BLACKBOARD = re.compile(
    r"_(?P<name>[^/_]+)_(?:attempt|試行|[a-zA-Z]{5,12})_\d{4}(?:-\d\d){5}(?:_(?P<file>[^/]*)|\.txt)$"
)
_TYPED = re.compile(r"(?:onlinetext|_text)\.html$|_\d{4}(?:-\d\d){5}\.txt$")
_SUBMITTED = re.compile(
    r"^(?:Submission Field|提出フィールド|提出物フィールド) ?[:：]\n"
    r"(.*?)\n\n(?:Comments|コメント) ?[:：]",
    re.M | re.S,
)
_NOTHING_SUBMITTED = re.compile("There is no student submission|提出.*データ.*ありません")


def entry_for(name: str) -> Entry:
    """Whose a file is, as far as its name and its folders say."""
    path = PurePosixPath(name)
    for pattern in (_MOODLE, _BLACKBOARD, _CANVAS):
        if match := pattern.search(name[-400:]):
            own = PurePosixPath(match["file"] or "").stem
            owner = tuple(filter(None, (match["name"], match.groupdict().get("id"))))
            return Entry(place=name, name=match["name"], owner=owner, clues=(own,))
    return Entry(place=name, name=path.stem, clues=(path.stem, *reversed(path.parent.parts)))


def without_receipt(entry: Entry) -> Entry:
    """Blackboard adds a receipt to each attempt. It holds the essay only if that was typed in."""
    match = _BLACKBOARD.search(entry.place)
    if not match or match["file"] is not None:
        return entry
    typed = _SUBMITTED.search(entry.text)
    if not typed or not typed[1].strip() or _NOTHING_SUBMITTED.search(typed[1][:200]):
        return entry.set_aside(_("This is the platform's receipt, and no essay."))
    try:
        text, notes = typed_essay(typed[1])
    except TextError as error:
        return replace(entry, problem=explain(error))
    return replace(entry, text=text).noting(*notes)


def without_covering_notes(entries: list[Entry]) -> list[Entry]:
    """A line typed beside an attached essay would otherwise become its latest draft."""
    attached: dict[tuple[str, ...], int] = {}
    for entry in entries:
        if entry.owner and not _TYPED.search(entry.place):
            attached[entry.owner] = max(attached.get(entry.owner, 0), len(entry.text))
    return [
        entry.set_aside(_("This seems to be a note that came with the student's file."))
        if entry.text
        and not entry.is_set_aside
        and _TYPED.search(entry.place)
        and 3 * len(entry.text) < attached.get(entry.owner, 0)
        else entry
        for entry in entries
    ]
