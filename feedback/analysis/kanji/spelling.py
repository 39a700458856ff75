"""A word that could be written in kanji."""

import re
from dataclasses import dataclass

from corpus.text.kana import KANJI, has_kanji, to_hiragana

_RUNS = re.compile(f"[{KANJI}ヶヵ]+|[^{KANJI}ヶヵ]+")


@dataclass(frozen=True, slots=True)
class Spelling:
    start: int
    end: int
    """Code points of the text as it was given, end exclusive."""
    kanji: str
    """What to write there, with its okurigana: 食べ."""
    reading: str
    """What stands there now, in full-width kana: たべ."""
    rivals: tuple[str, ...]
    """Other kanji spellings of the reading, likeliest first."""
    level: str | None
    """N5, N4 or N3 by its hardest kanji, or None beyond those."""
    sure: bool
    """False where a homophone is nearly as likely, or the kana may be a misspelling."""

    @property
    def furigana(self) -> list[tuple[str, str]]:
        """Each run of `kanji` with what goes above it: [("食", "た"), ("べ", "")]."""
        return align(self.kanji, self.reading) or [(self.kanji, self.reading)]


def align(spelling: str, reading: str) -> list[tuple[str, str]] | None:
    """Share the reading out among the runs of kanji. None if the spelling's kana contradict it."""
    runs = _RUNS.findall(spelling)
    pattern = "".join(
        "(.+?)" if has_kanji(run) else re.escape(to_hiragana(run)) + "()" for run in runs
    )
    match = re.fullmatch(pattern, to_hiragana(reading))
    return list(zip(runs, match.groups(), strict=True)) if match else None
