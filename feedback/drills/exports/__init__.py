"""A drill as a file for another program."""

from collections.abc import Callable
from typing import NamedTuple

from feedback.drills.exports.anki import anki_text
from feedback.drills.exports.gift import gift
from feedback.drills.exports.moodle import moodle_xml
from feedback.drills.models import Drill


class Format(NamedTuple):
    write: Callable[[Drill], str]
    suffix: str
    content_type: str


FORMATS = {
    "moodle": Format(moodle_xml, ".xml", "application/xml"),
    "gift": Format(gift, ".gift.txt", "text/plain; charset=utf-8"),
    "anki": Format(anki_text, ".anki.txt", "text/plain; charset=utf-8"),
}
