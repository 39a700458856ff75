"""Kana to kanji, by the staged method of Araki, Tochinai and Nagata (1987)."""

from feedback.checker.kanji.adaptation import Adaptation, record_correction
from feedback.checker.kanji.conversion import suggest, to_kanji
from feedback.checker.kanji.levels import LEVELS
from feedback.checker.kanji.spelling import Spelling

__all__ = ["LEVELS", "Adaptation", "Spelling", "record_correction", "suggest", "to_kanji"]
