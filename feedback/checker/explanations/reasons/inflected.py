"""Which word's ending an edit changes, and from which form to which."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from corpus.text.kana import has_kanji, is_hiragana
from feedback.checker.explanations.reasons.change import Change, word_at
from feedback.checker.grammar.conjugation import ENDINGS, VERBS, Lexeme, lexeme_of

_REACH = 4
"""How many words before the edit its verb may start: 食べ・ませ・ん・でし・た."""
_CLEARLY_COMMONER = 10
_FIRST_KANA = {"suru": "さしすせじ", "kuru": "きくこ", "aru": "あな", "ii": "いよ"}
# A stem is no form by itself, and several are spelt alike. What follows tells them apart.
_AFTER_STEM = {
    "masu-stem": re.compile(
        "ま[すしせ]|た[いくが]|たかっ|ながら|[す過]ぎ|やす|にく|なさい|に|方|かた|そう|、"
    ),
    "nai-stem": re.compile("な[いかくけ]|ず"),
    "potential-stem": re.compile("[るまなたてれ]"),
    "adverb": re.compile("(?!て)"),
    "root": re.compile("[す過]ぎ|さ|そう"),
}


class Inflection(NamedTuple):
    lexeme: Lexeme
    form: str
    old_ending: str
    start: int
    end: int
    """Of the word in that form, in the fixed sentence."""
    is_sure: bool = True
    """False where other words have the same form: うって may be うつ or うる."""

    @property
    def old_forms(self) -> list[str]:
        """Empty if what was written is no form of this word."""
        endings = ENDINGS[self.lexeme.group]
        return [form for form, ending in endings.items() if ending == self.old_ending]

    @property
    def is_verb(self) -> bool:
        return self.lexeme.group in VERBS


def inflection_of(change: Change) -> Inflection | None:
    for start, lexeme in _words_near(change):
        stem_end = start + len(lexeme.stem)
        if stem_end <= change.start and (form := _form(change, lexeme, stem_end)):
            end = start + len(lexeme.conjugate(form))
            old_ending = change.written.text[stem_end : end - change.growth]
            if _is_same_word(lexeme, old_ending):
                return _identified(change, Inflection(lexeme, form, old_ending, start, end))
    return None


def _is_same_word(lexeme: Lexeme, old_ending: str) -> bool:
    """An irregular word has no stem to know it by, and 作ります is no wrong form of します."""
    if old_ending and not is_hiragana(old_ending):
        return False
    return bool(lexeme.stem) or old_ending[:1] in _FIRST_KANA.get(lexeme.group, "")


def _words_near(change: Change) -> Iterator[tuple[int, Lexeme]]:
    fixed = change.fixed
    for index in range(min(change.index, len(fixed.words) - 1), change.index - _REACH - 1, -1):
        word = word_at(fixed, index)
        lexeme = lexeme_of(word) if word.pos in ("動詞", "形容詞") else None
        if lexeme is None:
            continue
        start = fixed.offsets[index]
        if word.base in ("よい", "良い") and change.written.text.startswith("い", start):
            lexeme = Lexeme("", "ii")
        # A word that is put in whole has no ending to mend, but for the する of 運動たい.
        if start < change.start or change.old or word_at(fixed, index - 1).pos == "名詞":
            yield start, lexeme
        # The analyser has 言える for a verb of its own, where the student sees a form of 言う.
        written = change.written.word_starting_at.get(start)
        if written and written.lemma == word.lemma and (other := lexeme_of(written)):
            yield start, other


def _form(change: Change, lexeme: Lexeme, stem_end: int) -> str:
    """The shortest form that holds the whole edit."""
    text = change.fixed.text
    found: list[tuple[int, int, str]] = []
    for form, ending in ENDINGS[lexeme.group].items():
        end = stem_end + len(ending)
        if end < change.end or not text.startswith(ending, stem_end) or form == "imperative":
            continue
        follower = _AFTER_STEM.get(form)
        if follower.match(text, end) if follower else change.fixed.is_boundary(end):
            found.append((len(ending), len(found), form))
    return min(found)[2] if found else ""


def _identified(change: Change, found: Inflection) -> Inflection:
    """The analyser guesses among words that share a form. What the student wrote may settle it."""
    vocabulary, lexeme = change.models.vocabulary, found.lexeme
    if not lexeme.stem or not found.is_verb:
        return found
    made = lexeme.conjugate(found.form)
    rivals = [
        rival
        for rival in (Lexeme(lexeme.stem, group) for group in VERBS)
        if rival == lexeme or (vocabulary.count(rival) and _has_form(rival, found.form, made))
    ]
    shown = [rival for rival in rivals if _shows(rival, found.old_ending)]
    best, *others = sorted(shown or rivals, key=vocabulary.count, reverse=True)
    is_clear = all(
        other.base == best.base
        or vocabulary.count(other) * _CLEARLY_COMMONER < vocabulary.count(best)
        for other in others
    )
    if not is_clear and has_kanji(lexeme.stem):
        return found
    return found._replace(lexeme=best, is_sure=is_clear)


def _has_form(lexeme: Lexeme, form: str, made: str) -> bool:
    return form in ENDINGS[lexeme.group] and lexeme.conjugate(form) == made


def _shows(lexeme: Lexeme, ending: str) -> bool:
    """Whether the written ending starts as this word's dictionary form or masu-stem does."""
    endings = ENDINGS[lexeme.group]
    return ending.startswith(tuple(filter(None, (endings["dictionary"], endings["masu-stem"]))))
