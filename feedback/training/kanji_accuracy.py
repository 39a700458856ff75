"""Programs written for 0.1.0 import `feedback.training.evaluation.kanji` by this name."""

from feedback.training.evaluation.kanji import (
    KanjiAccuracy,
    measure_kanji,
    print_kanji_report,
    restored_words,
)

__all__ = ["KanjiAccuracy", "measure_kanji", "print_kanji_report", "restored_words"]
