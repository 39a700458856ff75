"""The words that learners are taught, where they stand rightly spelt in kana.

The n-grams know few of them in kana, and would turn すてました into してました.
"""

from collections.abc import Iterator
from typing import NamedTuple

from corpus.models.dictionary import BEGINNERS, NOUN, Dictionary
from corpus.models.lexicon import Entry
from corpus.text.kana import is_katakana
from corpus.text.spans import Span
from feedback.checker.grammar.conjugation import ENDINGS, VERBS, Lexeme, make_lexeme
from feedback.checker.grammar.vocabulary import Vocabulary
from feedback.checker.sentence import Sentence

_SHORTEST = 3
_LONGEST_STEM = 7
_BEFORE_A_WORD = ("は", "が", "を", "に", "で", "と", "も", "へ", "て", "から", "まで", "より")
_AFTER_A_NOUN = "はがをにでとのもへ"
_UNFINISHED = ("stem", "root")
_VOICES = ("potential-stem", "passive-stem", "causative-stem")


class KanaForm(NamedTuple):
    lexeme: Lexeme
    span: Span
    follows_a_particle: bool
    """With no noun of its own, nothing can rule it out."""
    is_doubtful: bool
    """It is an intransitive verb after を, as in たばこをすいて."""


def taught_lexemes(dictionary: Dictionary, vocabulary: Vocabulary) -> list[Lexeme]:
    """Those of JLPT N5 to N3, in kana."""
    made = (
        make_lexeme(Entry(word.spelling, word.reading, word.kind), word.reading)
        for word in dictionary.headwords
        if word.level >= BEGINNERS and not any(map(is_katakana, word.spelling))
    )
    lexemes = dict.fromkeys(lexeme for lexeme in made if lexeme and lexeme.stem)
    # The lists give a level to kana, which a rare verb may share: 翔る is not the かける they mean.
    rare = (one for one in lexemes if one.group in VERBS and not vocabulary.count(one))
    mistaken = {one for one in rare if one.base in vocabulary.by_base}
    return [one for one in lexemes if one not in mistaken]


def _whole_endings(group: str) -> tuple[str, ...]:
    """Longest first. A stem alone is no form, but a na-adjective is a word without its ending."""
    endings = ENDINGS[group]
    whole = {end for form, end in endings.items() if not form.endswith(_UNFINISHED)}
    for stem in (endings[voice] for voice in _VOICES if voice in endings):
        whole |= {stem + end for end in ("ます", "ました", "ません", "ない", "た", "て")}
    whole |= {""} if group == "na-adjective" else set()
    return tuple(sorted(whole, key=len, reverse=True))


class KanaForms:
    def __init__(self, dictionary: Dictionary, vocabulary: Vocabulary) -> None:
        self._endings = {group: _whole_endings(group) for group in ENDINGS}
        self._transitive = {
            word.reading
            for word in dictionary.headwords
            if "vt" in word.meaning and word.level >= BEGINNERS
        }
        self._nouns = {
            word.reading
            for word in dictionary.headwords
            if word.level >= BEGINNERS and word.kind == NOUN and not is_katakana(word.spelling)
        }
        self._by_stem: dict[str, list[Lexeme]] = {}
        for lexeme in taught_lexemes(dictionary, vocabulary):
            self._by_stem.setdefault(lexeme.stem, []).append(lexeme)

    def find(self, sentence: Sentence) -> Iterator[KanaForm]:
        text = sentence.text
        for start in _word_starts(sentence):
            found = self._starting_at(text, start)
            follows = text.endswith(_BEFORE_A_WORD, 0, start)
            for lexeme, end in found:
                is_doubtful = text.endswith("を", 0, start) and lexeme.base not in self._transitive
                yield KanaForm(lexeme, (start, end), follows, is_doubtful)

    def nouns(self, sentence: Sentence) -> Iterator[Span]:
        """Those that stand before a particle."""
        text = sentence.text
        for start in _word_starts(sentence):
            for end in range(start + 2, min(start + _LONGEST_STEM, len(text) - 1) + 1):
                if text[end] in _AFTER_A_NOUN and text[start:end] in self._nouns:
                    yield start, end

    def _starting_at(self, text: str, start: int) -> list[tuple[Lexeme, int]]:
        """The longest, and of those the plainest: わかれます is わかれる, not "can わかる"."""
        cuts = range(start + 1, min(start + _LONGEST_STEM, len(text)) + 1)
        lexemes = (lexeme for cut in cuts for lexeme in self._by_stem.get(text[start:cut], ()))
        found = [(one, end) for one in lexemes if (end := self._end_of(one, text, start))]
        best = max(((end, len(one.stem)) for one, end in found), default=None)
        return [(one, end) for one, end in found if (end, len(one.stem)) == best]

    def _end_of(self, lexeme: Lexeme, text: str, start: int) -> int | None:
        """Short forms and commands turn up inside other words, and count only at the very end."""
        cut = start + len(lexeme.stem)
        endings = self._endings[lexeme.group]
        for ending in endings if text.startswith(endings, cut) else ():
            if text.startswith(ending, cut):
                end = cut + len(ending)
                is_command = ending == ENDINGS[lexeme.group].get("imperative")
                is_clear = end - start >= _SHORTEST and not is_command
                return end if is_clear or end == len(text) else None
        return None


def _word_starts(sentence: Sentence) -> Iterator[int]:
    """After a particle, a mark or a word that needs none. The analyser sees too many in kana."""
    yield 0
    for start, word in zip(sentence.offsets[1:], sentence.words, strict=True):
        stands_alone = word.pos in ("補助記号", "副詞", "接続詞") or word.pos3 == "副詞可能"
        before = sentence.text[: start - len(word.surface)][-1:]
        if stands_alone or (word.surface in _BEFORE_A_WORD and before not in "をはが"):
            yield start
