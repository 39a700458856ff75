"""A right sentence in the pieces that a question marks: 寝て|います, not 寝|て|い|ます."""

from dataclasses import dataclass
from functools import cache, lru_cache

from corpus.models.dictionary import BEGINNERS
from corpus.text.kana import is_hiragana, is_katakana
from corpus.text.morphology import Word, split_words
from feedback.checker.grammar.conjugation import ENDINGS, Lexeme, lexeme_of
from feedback.checker.models import load_models

_SHORTEST_WHOLE, _LONGEST_WHOLE = 4, 10
_ENDING_PARTICLES = ("て", "で", "ば", "ながら", "たり", "だり")
_CATEGORY_OF_FORM = {
    "verb": {
        "te": "te-form", "past": "past-form", "tai": "pattern",
        **dict.fromkeys(
            ("polite", "polite-past", "polite-negative", "negative", "conditional", "volitional"),
            "verb-form",
        ),
    },
    "adjective": {
        "polite-past": "past-form", "te": "modifier",
        **dict.fromkeys(("polite-negative", "polite-negative-past", "conditional"), "adjective"),
    },
}  # fmt: skip


@dataclass(frozen=True)
class Phrase:
    start: int
    words: tuple[Word, ...]

    @property
    def text(self) -> str:
        return "".join(word.surface for word in self.words)

    @property
    def end(self) -> int:
        return self.start + len(self.text)

    @property
    def head(self) -> Word:
        return self.words[0]

    @property
    def lexeme(self) -> Lexeme | None:
        return lexeme_of(self.head) if self.head.pos != "助動詞" else None

    @property
    def conjugation(self) -> str | None:
        """The conjugator's name for this form of the word, if it is one."""
        if not (lexeme := self.lexeme):
            return None
        return next((f for f in ENDINGS[lexeme.group] if lexeme.conjugate(f) == self.text), None)

    @property
    def category(self) -> str | None:
        """The category whose errors a learner could make in conjugating it."""
        forms = _CATEGORY_OF_FORM["verb" if self.head.pos == "動詞" else "adjective"]
        return forms.get(self.conjugation or "")


@lru_cache(maxsize=10_000)
def phrases_of(sentence: str) -> tuple[Phrase, ...]:
    """The sentence must be folded."""
    phrases: list[Phrase] = []
    place = 0
    for word in split_words(sentence):
        if phrases and _continues(phrases[-1], word):
            phrases[-1] = Phrase(phrases[-1].start, (*phrases[-1].words, word))
        else:
            phrases.append(Phrase(place, (word,)))
        place += len(word.surface)
    return tuple(phrases)


@cache
def everyday_words() -> frozenset[str]:
    """As spelt and in kana: those of beginners, and common ones too long to be spelt by chance."""
    return frozenset(
        text
        for word in load_models().dictionary.headwords
        if word.level >= BEGINNERS or (word.is_common and len(word.reading) > _SHORTEST_WHOLE)
        for text in (word.spelling, word.reading)
    )


def kana_word_round(sentence: str, start: int, end: int) -> Phrase | None:
    """The longest everyday word that holds a span, which the analyser may cut: と|しょかん."""
    for length in range(_LONGEST_WHOLE, _SHORTEST_WHOLE - 1, -1):
        for left in range(max(end - length, 0), min(start, len(sentence) - length) + 1):
            text = sentence[left : left + length]
            if is_hiragana(text) and text in everyday_words():
                return Phrase(left, tuple(split_words(text)))
    return None


def _continues(phrase: Phrase, word: Word) -> bool:
    last = phrase.words[-1]
    if is_katakana(last.surface) and is_katakana(word.surface):
        return True
    if word.pos == "接尾辞" or last.pos == "接頭辞" or last.pos2 == "数詞":
        return word.pos not in ("助詞", "助動詞", "補助記号")
    if word.pos == "助動詞":
        return bool(phrase.lexeme or last.conjugation)
    if word.pos == "助詞":
        return bool(last.conjugation) and word.surface in _ENDING_PARTICLES
    return word.lemma in ("無い", "有る") and last.pos != "動詞" and last.form.startswith("連用形")
