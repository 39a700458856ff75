"""Kana to kanji is in `feedback.analysis.kanji`. Programs written for 0.1.0 import it from here."""

from feedback.analysis.kanji import (
    LEVELS,
    Adaptation,
    Spelling,
    record_correction,
    suggest,
    to_kanji,
)

__all__ = ["LEVELS", "Adaptation", "Spelling", "record_correction", "suggest", "to_kanji"]
