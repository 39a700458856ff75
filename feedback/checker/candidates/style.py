"""Matters of style. They are not wrong Japanese, so no model judges them."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from feedback.checker.candidates.candidate import Candidate
from feedback.checker.grammar.conjugation import Lexeme, lexeme_of
from feedback.checker.grammar.vocabulary import Vocabulary
from feedback.checker.rules.rulebook import all_rules
from feedback.checker.sentence import Sentence

SCORE = 0.5
_POLITE_OF = {
    "negative-past": "polite-negative-past",
    "negative": "polite-negative",
    "past": "polite-past",
    "dictionary": "polite",
}
_PLAIN_OF = {polite: plain for plain, polite in _POLITE_OF.items()}
_MIN_SENTENCES = 4


class _Ending(NamedTuple):
    start: int
    lexeme: Lexeme
    form: str


def ra_less_potentials(sentence: Sentence, vocabulary: Vocabulary) -> Iterator[Candidate]:
    for start, word in sentence.word_starting_at.items():
        # The analyser reads 食べれる as one word filed under 食べる, or as 食べ and れる.
        if word.pos != "動詞" or word.lemma.endswith("れる"):
            continue
        stem = word.base[:-2] if word.base.endswith("れる") else word.base[:-1]
        place = start + len(stem)
        as_u_verb = vocabulary.count(Lexeme(stem, "u-verb-る"))
        is_ru_verb = stem == "来" or vocabulary.count(Lexeme(stem, "ru-verb")) > as_u_verb
        ending = sentence.text[place : place + 2]
        if is_ru_verb and ending.startswith("れ") and ending != "れば":
            yield Candidate(all_rules()["ra-less-potential"], place, place, "ら", score=SCORE)


def mixed_style(sentences: Sequence[Sentence]) -> dict[int, Candidate]:
    """By index, the few sentences that end in the other style than the rest. Speech is exempt."""
    endings = {}
    depth = 0
    for index, sentence in enumerate(sentences):
        depth = max(depth + sentence.text.count("「") - sentence.text.count("」"), 0)
        if not depth and (ending := _ending(sentence)):
            endings[index] = ending
    polite = {index for index, ending in endings.items() if ending.form in _PLAIN_OF}
    fewer = min(endings.keys() - polite, polite, key=len)
    if len(endings) < _MIN_SENTENCES or 3 * len(fewer) > len(endings):
        return {}
    return {index: _restyle(sentences[index], endings[index]) for index in fewer}


def _ending(sentence: Sentence) -> _Ending | None:
    for start, word in list(sentence.word_starting_at.items())[-6:]:
        is_copula = word.conjugation in ("助動詞-ダ", "助動詞-デス") and _follows_noun(
            sentence, start
        )
        lexeme = Lexeme("", "noun") if is_copula else lexeme_of(word)
        for form in (*_PLAIN_OF, *_POLITE_OF) if lexeme else ():
            if lexeme and lexeme.conjugate(form) == sentence.text[start:]:
                return _Ending(start, lexeme, form)
    return None


def _follows_noun(sentence: Sentence, start: int) -> bool:
    return start > 0 and not sentence.words[sentence.index_at(start - 1)].conjugation


def _restyle(sentence: Sentence, ending: _Ending) -> Candidate:
    meant = ending.lexeme.conjugate({**_POLITE_OF, **_PLAIN_OF}[ending.form])
    rule = all_rules()["mixed-style"]
    return Candidate(rule, ending.start, len(sentence.text), meant, score=SCORE)
