"""How a sentence ends: polite or plain, past or not."""

from functools import lru_cache
from typing import NamedTuple

from corpus.text.spans import Edit
from feedback.checker.grammar.conjugation import Lexeme, lexeme_of
from feedback.checker.sentence import Sentence

_POLITE_OF = {
    "negative-past": "polite-negative-past",
    "negative": "polite-negative",
    "past": "polite-past",
    "dictionary": "polite",
}
_PLAIN_OF = {polite: plain for plain, polite in _POLITE_OF.items()}


class Ending(NamedTuple):
    start: int
    lexeme: Lexeme
    form: str

    @property
    def is_polite(self) -> bool:
        return self.form in _PLAIN_OF

    @property
    def is_past(self) -> bool:
        return self.form.endswith("past")

    def in_other_style(self) -> Edit:
        end = self.start + len(self.lexeme.conjugate(self.form))
        return Edit(self.start, end, self.lexeme.conjugate({**_POLITE_OF, **_PLAIN_OF}[self.form]))


def final_ending(sentence: Sentence) -> Ending | None:
    for start, word in list(sentence.word_starting_at.items())[-6:]:
        is_copula = word.conjugation in ("助動詞-ダ", "助動詞-デス") and _follows_noun(
            sentence, start
        )
        lexeme = Lexeme("", "noun") if is_copula else lexeme_of(word)
        if lexeme and (form := _final_forms(lexeme).get(sentence.text[start:])):
            return Ending(start, lexeme, form)
    return None


@lru_cache(maxsize=4096)
def _final_forms(lexeme: Lexeme) -> dict[str, str]:
    return {lexeme.conjugate(form): form for form in reversed((*_PLAIN_OF, *_POLITE_OF))}


def _follows_noun(sentence: Sentence, start: int) -> bool:
    return start > 0 and not sentence.words[sentence.index_at(start - 1)].conjugation


def made_polite(sentence: Sentence) -> Edit | None:
    for plain, polite in (("である", "です"), ("であった", "でした"), ("だろう", "でしょう")):
        if sentence.text.endswith(plain):
            return Edit(len(sentence.text) - len(plain), len(sentence.text), polite)
    ending = final_ending(sentence)
    return ending.in_other_style() if ending and not ending.is_polite else None
