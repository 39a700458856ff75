"""Words in kana that no dictionary has, and the common ones that sound like them."""

import re
import unicodedata
from collections.abc import Collection, Iterator
from functools import lru_cache

from rapidfuzz import process
from rapidfuzz.distance import OSA

from corpus.models.dictionary import NOUN, Dictionary, Headword
from corpus.models.lexicon import NA_ADJECTIVE
from corpus.text.kana import HIRAGANA, KATAKANA, is_hiragana, is_katakana, to_hiragana
from feedback.checker.candidates.candidate import Candidate
from feedback.checker.models import Models
from feedback.checker.rules.rulebook import all_rules
from feedback.checker.sentence import Sentence

KATAKANA_WORD = re.compile(f"[{KATAKANA}]{{2,}}")
COMMON = 25
_MOST = 3
_HIRAGANA_RUN = re.compile(f"[{HIRAGANA}ー]{{3,9}}")
# What learners mishear: length, stops, voicing and the size of a kana.
_BLUR = str.maketrans("ァィゥェォャュョツソ", "アイウエオヤユヨシン", "ーッ\u3099\u309a")
_HIRAGANA_BLUR = str.maketrans("ゃゅょろぬれり", "やゆよるめねい", "ーっうん\u3099\u309a")


def _outline(word: str) -> str:
    return unicodedata.normalize("NFD", word).translate(_BLUR)


@lru_cache(maxsize=256)
def _letters(kana: str) -> str:
    """KA for カ: Unicode's names spell each sound in letters."""
    return "-" if kana in "ーッ" else unicodedata.name(kana).rpartition(" ")[2]


def _sounds(word: str) -> str:
    return "".join(map(_letters, word))


def _shortened(word: str) -> set[str]:
    return {word[:cut] + word[cut + 1 :] for cut in range(len(word))}


def _near_outlines(word: str) -> set[str]:
    """Two words are one kana apart when these sets meet. Short words have too many neighbours."""
    outline = _outline(word)
    return {outline, *(_shortened(outline) if len(outline) > 3 else ())}


class Loanwords:
    def __init__(self, models: Models) -> None:
        self._dictionary, self._counts = models.dictionary, models.vocabulary.loanwords
        words = [word for word, count in self._counts.items() if count >= COMMON]
        words += [word.spelling for word in models.dictionary.headwords if _is_loanword(word)]
        self._words = list(dict.fromkeys(words))
        self._sounds = list(map(_sounds, self._words))
        self._by_outline: dict[str, list[str]] = {}
        self._resembling = lru_cache(maxsize=2000)(self._find_resembling)
        for word in self._words:
            for outline in _near_outlines(word):
                self._by_outline.setdefault(outline, []).append(word)

    def match(self, sentence: Sentence) -> Iterator[Candidate]:
        for run in KATAKANA_WORD.finditer(sentence.text):
            written = run[0]
            count = self._counts.get(written, 0)
            if count >= COMMON:
                continue
            is_word = self._dictionary.is_word(written)
            for word in self._resembling(written):
                is_close = _outline(word) == _outline(written)
                if not count or (is_close and self._counts.get(word, 0) > 10 * count):
                    support = 4 * (not is_word) + 2 * is_close + (not count)
                    yield Candidate(all_rules()["loanword"], *run.span(), word, support=support)

    def _find_resembling(self, written: str) -> list[str]:
        outline, sounds = _outline(written), _sounds(written)
        near = {word for key in _near_outlines(written) for word in self._by_outline.get(key, ())}
        by_sound = process.extract(
            sounds, self._sounds, scorer=OSA.distance, score_cutoff=len(sounds) // 4, limit=_MOST
        )
        near.update(self._words[index] for _, _, index in by_sound)

        def distance(word: str) -> tuple[bool, int, int, str]:
            apart = OSA.distance(sounds, _sounds(word))
            return _outline(word) != outline, apart, -self._counts.get(word, 0), word

        return sorted(near - {written}, key=distance)[:_MOST]


def _is_loanword(word: Headword) -> bool:
    return (
        is_katakana(word.spelling) and len(word.spelling) > 2 and bool(word.is_common or word.level)
    )


def _hiragana_outline(word: str) -> str:
    return unicodedata.normalize("NFD", word).translate(_HIRAGANA_BLUR)


class HiraganaWords:
    """Verbs and i-adjectives are left to the rules that know their endings."""

    def __init__(self, dictionary: Dictionary) -> None:
        self._readings = {word.reading for word in dictionary.headwords}
        self._by_outline: dict[str, list[Headword]] = {}
        self._by_shortened: dict[str, list[Headword]] = {}
        taught = {
            word.reading: word
            for word in reversed(dictionary.headwords)
            if word.level > 1 and word.kind in (NOUN, NA_ADJECTIVE, "") and len(word.reading) > 2
        }
        for reading, word in reversed(taught.items()):
            if is_hiragana(reading) and to_hiragana(word.spelling) == word.spelling:
                self._by_outline.setdefault(_hiragana_outline(reading), []).append(word)
                for shortened in _shortened(reading) if len(reading) > 4 else ():
                    self._by_shortened.setdefault(shortened, []).append(word)

    def match(self, sentence: Sentence, odd_places: Collection[int]) -> Iterator[Candidate]:
        for start in sentence.word_starting_at if odd_places else ():
            if run := _HIRAGANA_RUN.match(sentence.text, start):
                odd = next((at for at in range(start, run.end()) if at in odd_places), run.end())
                for end in range(max(start + 3, odd + 1), run.end() + 1):
                    yield from self._candidates(sentence.text, start, end)

    def _candidates(self, text: str, start: int, end: int) -> Iterator[Candidate]:
        written = text[start:end]
        alike = self._by_outline.get(_hiragana_outline(written), [])
        for word in (alike + self._by_shortened.get(written, []))[:_MOST]:
            is_inside = text.find(word.reading, max(start - 1, 0), end + 2) >= 0
            if not is_inside and OSA.distance(written, word.reading) <= len(written) // 2:
                kanji = f" ({word.spelling})" * (word.spelling != word.reading)
                reason = (
                    f"The word is spelt {word.reading}{kanji}.",
                    f"このことばは「{word.reading}」{kanji.strip()}と書きます。",
                )
                support = len(word.reading) + 4 * (written not in self._readings)
                rule = all_rules()["misspelt-word"]
                yield Candidate(rule, start, end, word.reading, reason=reason, support=support)
