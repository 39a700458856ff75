"""A file that we returned, and the student has revised, still holds our heading and the review."""

import re

from corpus.files import notes

# As our Word files have them, in each of the site's languages.
TEACHER = ("Teacher", "先生")
_BYLINE = re.compile(r"\A\s{0,9}(?:.{0,200}\n{1,3})?.{1,60} · (?:Draft ?\d+|\d+ ?回目) *\n")
_REVIEW = re.compile(r"^(?:Mark|Comment|Notes|評価|コメント|メモ)\n", re.MULTILINE)


def without_review(text: str, noted: notes.Notes, was_returned: bool = False) -> str:
    essay, has_byline = _BYLINE.subn("", text)
    if (has_byline or was_returned) and (review := _REVIEW.search(essay)):
        essay = essay[: review.start()]
    if essay != text:
        noted.add(notes.RETURNED)
    return essay
