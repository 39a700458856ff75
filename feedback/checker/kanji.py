"""Programs written for 0.1.0 import `feedback.analysis.kanji` by this name."""

from feedback.analysis.kanji import (
    LEVELS,
    Adaptation,
    Spelling,
    record_correction,
    suggest,
    to_kanji,
)

__all__ = ["LEVELS", "Adaptation", "Spelling", "record_correction", "suggest", "to_kanji"]
