"""Kana to kanji, by the staged method of Araki, Tochinai and Nagata (1987)."""

from feedback.analysis.kanji.adaptation import Adaptation, record_correction
from feedback.analysis.kanji.conversion import suggest, to_kanji
from feedback.analysis.kanji.levels import LEVELS
from feedback.analysis.kanji.spelling import Spelling

__all__ = ["LEVELS", "Adaptation", "Spelling", "record_correction", "suggest", "to_kanji"]
