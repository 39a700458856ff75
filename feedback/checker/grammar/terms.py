"""Finding a word of a table in a sentence, in any form, and putting another in its place."""

from collections.abc import Container, Iterator
from functools import lru_cache
from typing import Generic, NamedTuple, TypeVar

from corpus.text.morphology import split_words
from feedback.checker.grammar.conjugation import ENDINGS, VERBS, Lexeme, lexeme_of
from feedback.checker.grammar.vocabulary import Vocabulary
from feedback.checker.sentence import Sentence

Value = TypeVar("Value")

FIXED = "fixed"
"""The group of a word that does not conjugate."""
# The stems are the start of several other forms, so they are tried last.
_VERB_FORMS = (
    *("negative-past", "negative-te", "negative", "tai", "tara", "tari", "te", "past"),
    *("conditional", "volitional", "dictionary", "passive-stem", "causative-stem"),
    *("potential-stem", "masu-stem", "nai-stem"),
)
_ADJECTIVE_FORMS = (
    *("polite-negative-past", "polite-negative", "polite-past", "polite", "negative-past"),
    *("negative-te", "negative", "tara", "past", "te", "conditional", "dictionary"),
    *("attributive", "adverb", "root"),
)
_LONGEST_STEM = 8
_STEMLESS = ("する", "くる", "ある", "いい", "よい", "ない", "できる")


def term_of(base: str, vocabulary: Vocabulary) -> Lexeme:
    """A word as a table writes it: in its dictionary form, and a na-adjective without な."""
    if base.endswith("する") and base not in vocabulary.by_base:
        return Lexeme(base[:-2], "suru")
    if known := vocabulary.by_base.get(base):
        return known
    last = split_words(base)[-1]
    lexeme = lexeme_of(last)
    if lexeme and base.endswith(lexeme.base) and lexeme.base == last.surface:
        return lexeme._replace(stem=base.removesuffix(lexeme.base) + lexeme.stem)
    return Lexeme(base, FIXED)


def in_kana(term: Lexeme, reading: str) -> Lexeme:
    """`reading` is that of the dictionary form."""
    if term.group == "kuru-kanji":
        return Lexeme(reading[:-2], "kuru")
    ending = len(base_of(term)) - len(term.stem)
    return term._replace(stem=reading[: len(reading) - ending])


def base_of(term: Lexeme) -> str:
    return term.stem if term.group == FIXED else term.base


class Use(NamedTuple):
    """A term where it stands in a sentence."""

    term: Lexeme
    start: int
    end: int
    form: str
    is_parsed: bool
    """Whether the analyser reads it as this word too. It cannot tell 着て from 来て in kana."""

    def exchanged(self, other: Lexeme) -> tuple[int, str] | None:
        """Where the replaced text ends, and the other word in this one's form."""
        groups = {self.term.group, other.group}
        if FIXED in groups or groups == {"na-adjective"}:
            is_alike = groups <= {FIXED, "na-adjective"}
            return (self.start + len(self.term.stem), other.stem) if is_alike else None
        is_alike = (self.term.group in VERBS) == (other.group in VERBS)
        if is_alike and self.form in ENDINGS[other.group]:
            return self.end, other.conjugate(self.form)
        return None


class TermIndex(Generic[Value]):
    def __init__(self) -> None:
        self._by_stem: dict[str, dict[Lexeme, list[Value]]] = {}

    def add(self, term: Lexeme, value: Value) -> None:
        for length in range(len(term.stem)):  # a search can then stop where no stem goes on
            self._by_stem.setdefault(term.stem[:length], {})
        self._by_stem.setdefault(term.stem, {}).setdefault(term, []).append(value)

    def find(
        self, sentence: Sentence, starts: Container[int] | None = None
    ) -> Iterator[tuple[Use, list[Value]]]:
        text, by_stem = sentence.text, self._by_stem
        for start, word in sentence.word_starting_at.items():
            if word.pos in ("助詞", "補助記号") or (starts is not None and start not in starts):
                continue
            shortest = 0 if word.base in _STEMLESS else 1
            for end in range(start + shortest, min(start + _LONGEST_STEM, len(text)) + 1):
                if (terms := by_stem.get(text[start:end])) is None:
                    break
                for term, values in terms.items():
                    if use := _use_at(sentence, start, term):
                        yield use, values


def _use_at(sentence: Sentence, start: int, term: Lexeme) -> Use | None:
    text, stem_end = sentence.text, start + len(term.stem)
    for form, ending in _forms(term.group, text[stem_end : stem_end + 1]):
        end = stem_end + len(ending)
        if text.startswith(ending, stem_end) and end > start and _fits(sentence, end, form):
            word = sentence.words[sentence.index_at(max(stem_end - 1, start))]
            is_parsed = (
                word.base.endswith(base_of(term)[-len(word.base) :])
                if word.conjugation
                else term.group in (FIXED, "suru", "na-adjective")
            )
            return Use(term, start, end, _as_used(sentence, end, form), is_parsed)
    return None


@lru_cache(maxsize=4096)
def _forms(group: str, first: str) -> list[tuple[str, str]]:
    """Those whose ending could start with this character."""
    if group == FIXED:
        return [("", "")]
    endings = ENDINGS[group]
    forms = _VERB_FORMS if group in VERBS else _ADJECTIVE_FORMS
    return [(f, endings[f]) for f in forms if f in endings and endings[f][:1] in ("", first)]


def _fits(sentence: Sentence, end: int, form: str) -> bool:
    if form == "nai-stem":
        return sentence.text.startswith(("な", "ず"), end)
    if form == "masu-stem" and sentence.text.startswith(("なけれ", "なく", "ず"), end):
        return False
    if form == "potential-stem" and not sentence.text.startswith(tuple("るまなてた"), end):
        return False
    return sentence.is_boundary(end) or form == "potential-stem"


def _as_used(sentence: Sentence, end: int, form: str) -> str:
    """An i-adjective has one form where a na-adjective has two."""
    after = sentence.word_starting_at.get(end)
    before_noun = after is not None and after.pos == "名詞" and sentence.text[end - 1] == "い"
    return "attributive" if form == "dictionary" and before_noun else form
