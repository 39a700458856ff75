"""What the character models and the dictionaries say about a mended place."""

from functools import cache
from pathlib import Path

import kenlm

from corpus.models.kanji_dictionary import KanjiDictionary
from corpus.models.ngrams import CHARACTER_ORDER, as_characters
from corpus.text.kana import to_hiragana
from corpus.text.morphology import Word
from corpus.text.spans import Edit, Span
from feedback.checker.candidates.candidate import Candidate
from feedback.checker.models import Models
from feedback.checker.rules.rulebook import all_rules
from feedback.checker.sentence import Sentence

SCORE = 0.98
SLIGHT, CLEAR, SURE = 1.5, 3.0, 5.0
"""Gains. The less that the dictionary can tell, the more the 4-gram must."""
_REACH = CHARACTER_ORDER - 1
_LONGEST_WORD = 8


def slip(rule: str, text: str, edit: Edit, reason: tuple[str, str], models: Models) -> Candidate:
    candidate = Candidate(all_rules()[rule], *edit.span, edit.replacement, reason=reason)
    candidate.score, candidate.forward = SCORE, gain(text, edit, models)
    mirrored = Edit(len(text) - edit.end, len(text) - edit.start, edit.replacement[::-1])
    candidate.backward = _ratio(models.characters.backward, text[::-1], mirrored)
    return candidate


def gain(text: str, edit: Edit, models: Models) -> float:
    """log10 of how much likelier the forward 4-gram finds the text after the edit."""
    return _ratio(models.characters.forward, text, edit)


def _ratio(model: kenlm.Model, text: str, edit: Edit) -> float:
    left, right = text[max(edit.start - _REACH, 0) : edit.start], text[edit.end : edit.end + _REACH]
    opens, closes = len(left) < _REACH, len(right) < _REACH
    after, before = (
        model.score(" ".join(as_characters(left + middle + right)), opens, closes)
        for middle in (edit.replacement, text[edit.start : edit.end])
    )
    return float(after - before)


def word_at(sentence: Sentence, position: int) -> Word:
    return sentence.words[sentence.index_at(position)]


def word_span_at(sentence: Sentence, position: int) -> Span:
    index = sentence.index_at(position)
    return sentence.offsets[index], sentence.offsets[index + 1]


@cache
def _dictionary(folder: Path) -> KanjiDictionary:
    return KanjiDictionary(folder)


def kana_word_length(text: str, start: int, end: int, models: Models) -> int:
    """Of the longest word that holds these kana, or 0. The analyser misses many words in kana."""
    if start < 0:
        return 0
    dictionary, kana = _dictionary(models.folder), to_hiragana(text)
    lengths = (
        len(reading)
        for first in range(max(end - _LONGEST_WORD, 0), start + 1)
        for reading in dictionary.readings_at(kana, first, len(kana))
        if first + len(reading) >= end
    )
    return max(lengths, default=0)
