"""A class's own dictionary, which learns from its teacher's corrections."""

from typing import TypedDict

from corpus.text.folding import fold
from corpus.text.kana import is_hiragana, to_hiragana
from feedback.analysis.kanji.spelling import align

MAX_READING = 20
ERROR_WEIGHT = 10
RECENCY_WEIGHT = 1
"""The paper's α and β."""


class Counts(TypedDict):
    frequency: int
    """How often the teacher chose this spelling."""
    recency: int
    """How many corrections of its reading have passed since."""
    errors: int
    """How often it was offered and replaced."""


Adaptation = dict[str, dict[str, Counts]]
"""By reading, then by spelling. It is plain JSON, and a new class starts with `{}`."""


def demerit(counts: Counts) -> int:
    """The paper's C = αE + βR − H. The spelling with the least comes first."""
    return (
        ERROR_WEIGHT * counts["errors"] + RECENCY_WEIGHT * counts["recency"] - counts["frequency"]
    )


def record_correction(
    adaptation: Adaptation | None, reading: str, offered: str, chosen: str
) -> Adaptation:
    """A new value, after a teacher put `chosen` where `offered` stood for `reading`.

    `chosen` may be `offered`, to confirm it, or the reading, to keep the word in kana. Raises
    ValueError, with a message for the teacher, if it cannot be a spelling of the reading.
    """
    reading, offered, chosen = (fold(text).text for text in (reading, offered, chosen))
    if not is_hiragana(to_hiragana(reading).replace("ー", "")) or len(reading) > MAX_READING:
        raise ValueError(f"The reading must be 1 to {MAX_READING} kana.")
    if not chosen or len(chosen) > 2 * len(reading) or not align(chosen, reading):
        raise ValueError(f"“{chosen}” is not a way to write {reading}.")
    known = (adaptation or {}).get(reading, {})
    spellings = {spelling: counts.copy() for spelling, counts in known.items()}
    for counts in spellings.values():
        counts["recency"] += 1
    for spelling in (offered or reading, chosen):
        spellings.setdefault(spelling, Counts(frequency=0, recency=0, errors=0))
    spellings[chosen]["frequency"] += 1
    spellings[chosen]["recency"] = 0
    if offered != chosen:
        spellings[offered or reading]["errors"] += 1
    return {**(adaptation or {}), reading: spellings}
