"""Kanji that make no word, where one that looks or sounds alike would: 門題, 介紹."""

import re
from collections.abc import Iterator
from functools import lru_cache

from corpus.models.dictionary import NOUN, Dictionary, Headword
from corpus.models.lexicon import NA_ADJECTIVE
from corpus.text.kana import KANJI, has_kanji
from feedback.checker.candidates.candidate import Candidate
from feedback.checker.rules.rulebook import all_rules
from feedback.checker.sentence import Sentence

_KANJI = re.compile(f"[{KANJI}]")
_LENGTHS = (2, 3)
_MOST = 3
_HIDDEN = "*"


class WrongKanji:
    def __init__(self, dictionary: Dictionary) -> None:
        self._dictionary = dictionary
        self._words: dict[str, Headword] = {}
        """By what stays the same in every form."""
        self._by_rest: dict[str, list[str]] = {}
        self._resembling = lru_cache(maxsize=10_000)(self._find_resembling)
        for word in dictionary.headwords:
            stem = word.spelling if word.kind in (NOUN, NA_ADJECTIVE, "") else word.spelling[:-1]
            is_usable = len(stem) in _LENGTHS and _KANJI.match(stem) and stem not in self._words
            if is_usable and (word.is_common or word.level):
                self._words[stem] = word
                for kanji in _KANJI.finditer(stem):
                    self._by_rest.setdefault(_without(stem, kanji.start()), []).append(stem)

    def match(self, sentence: Sentence) -> Iterator[Candidate]:
        text = sentence.text
        for start, word in sentence.word_starting_at.items():
            if not _KANJI.match(word.surface) or word.pos2 == "数詞":
                continue
            for written in dict.fromkeys(text[start : start + length] for length in _LENGTHS):
                if len(written) >= max(len(word.surface) - 1, 2) and written not in self._words:
                    yield from self._candidates(written, start)

    def _find_resembling(self, written: str) -> list[tuple[int, str]]:
        found = []
        for place in (kanji.start() for kanji in _KANJI.finditer(written)):
            alike = self._dictionary.kanji_like(written[place])
            for stem in self._by_rest.get(_without(written, place), ()):
                if stem[place] in alike and (
                    likeness := self._likeness(written[place], stem, place)
                ):
                    found.append((likeness, stem))
        if len(written) == 2 and _is_compound(written) and written[::-1] in self._words:
            found.append((3, written[::-1]))
        return sorted(found, key=lambda one: -one[0])[:_MOST]

    def _candidates(self, written: str, start: int) -> Iterator[Candidate]:
        for likeness, stem in self._resembling(written):
            word = self._words[stem]
            reason = (
                f"{word.spelling} ({word.reading}) is written with {_how(written, stem)[0]}.",
                f"「{word.reading}」は「{word.spelling}」と書きます。{_how(written, stem)[1]}。",
            )
            support = likeness + 4 * (not self._dictionary.is_word(written))
            span = start, start + len(written)
            yield Candidate(all_rules()["wrong-kanji"], *span, stem, reason=reason, support=support)

    def _likeness(self, written: str, stem: str, place: int) -> int:
        """1 for the same sound, 2 for a like shape, 3 for both."""
        looks, sounds = self._dictionary.likeness(written, stem[place])
        return 2 * looks + (sounds and _is_compound(stem))


def _is_compound(stem: str) -> bool:
    """Only there are kanji read by their Chinese sounds."""
    return all(map(has_kanji, stem[:2]))


def _without(stem: str, place: int) -> str:
    return stem[:place] + _HIDDEN + stem[place + 1 :]


def _how(written: str, meant: str) -> tuple[str, str]:
    if written == meant[::-1]:
        return "its kanji in this order", "漢字の順番がちがいます"
    wrong, right = next(pair for pair in zip(written, meant, strict=True) if pair[0] != pair[1])
    return f"{right}, not {wrong}", f"「{wrong}」ではなく「{right}」です"
