"""Katakana words that the corpus lacks, and the common ones that they resemble."""

import re
import unicodedata
from collections.abc import Iterator

from corpus.text.kana import KATAKANA
from feedback.checker.candidates.candidate import Candidate
from feedback.checker.grammar.vocabulary import Vocabulary
from feedback.checker.rules.rulebook import all_rules
from feedback.checker.sentence import Sentence

KATAKANA_WORD = re.compile(f"[{KATAKANA}]{{2,}}")
COMMON = 25
_MOST = 3
_TITLES = ("さん", "くん", "ちゃん", "先生", "せんせい", "氏", "様", "・")
# What learners mishear: length, stops, voicing and the size of a kana.
_BLUR = str.maketrans("ァィゥェォャュョツソ", "アイウエオヤユヨシン", "ーッ\u3099\u309a")


def _outline(word: str) -> str:
    return unicodedata.normalize("NFD", word).translate(_BLUR)


def _near_outlines(word: str) -> set[str]:
    """Two words are one kana apart when these sets meet. Short words have too many neighbours."""
    outline = _outline(word)
    cuts = range(len(outline)) if len(outline) > 3 else ()
    return {outline, *(outline[:cut] + outline[cut + 1 :] for cut in cuts)}


class Loanwords:
    def __init__(self, vocabulary: Vocabulary) -> None:
        self._counts = vocabulary.loanwords
        self._by_outline: dict[str, list[str]] = {}
        for word, count in self._counts.items():
            if count >= COMMON:
                for outline in _near_outlines(word):
                    self._by_outline.setdefault(outline, []).append(word)

    def match(self, sentence: Sentence) -> Iterator[Candidate]:
        for run in KATAKANA_WORD.finditer(sentence.text):
            if run[0] not in self._counts and not sentence.text.startswith(_TITLES, run.end()):
                for word in self._resembling(run[0]):
                    yield Candidate(all_rules()["loanword"], *run.span(), word)

    def _resembling(self, written: str) -> list[str]:
        outline = _outline(written)
        near = {word for key in _near_outlines(written) for word in self._by_outline.get(key, ())}
        ranked = sorted(near, key=lambda w: (_outline(w) != outline, -self._counts[w], w))
        return ranked[:_MOST]
