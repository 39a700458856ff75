"""The nouns that belong to a verb or adjective, and the particles that it gives them."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from typing import NamedTuple

from corpus.text.kana import has_kanji
from corpus.text.readings import to_kana
from feedback.checker.candidates.candidate import Candidate
from feedback.checker.grammar.terms import TermIndex, in_kana, term_of
from feedback.checker.models import Models
from feedback.checker.rules import tables
from feedback.checker.rules.rulebook import all_rules
from feedback.checker.sentence import Sentence

_WORDS_BETWEEN = 6
_TOO_WIDE = ("", "抽象物", "人工物-その他")


class Partner(NamedTuple):
    noun: str
    particle: str
    start: int
    """Of the particle."""


def spellings_of(nouns: Iterable[str]) -> tuple[str, ...]:
    """As given, and in kana where that is long enough to be sure of. The longest come first."""
    spellings = {spelling for noun in nouns for spelling in (noun, _in_kana(noun))}
    return tuple(sorted(spellings, key=lambda spelling: (-len(spelling), spelling)))


@cache
def _in_kana(noun: str) -> str:
    reading = to_kana(noun) if has_kanji(noun) else noun
    return reading if len(reading) > 1 else noun


def partners_before(sentence: Sentence, position: int) -> Iterator[Partner]:
    """Each particle, nearest first, back to the previous verb, with the word before it."""
    words, last = sentence.words, sentence.index_at(position)
    for index in range(last - 1, max(last - 1 - _WORDS_BETWEEN, 0), -1):
        word = words[index]
        if word.pos == "動詞" or word.pos2 in ("接続助詞", "読点"):
            return
        if word.pos == "助詞" or word.surface in ("に", "で"):
            yield Partner(words[index - 1].surface, word.surface, sentence.offsets[index])


def noun_before(
    sentence: Sentence, position: int, particles: Sequence[str], nouns: tuple[str, ...]
) -> Partner | None:
    """The nearest phrase with one of these particles, if it has one of these nouns."""
    for partner in partners_before(sentence, position):
        if partner.particle in particles:
            for noun in nouns if sentence.text.endswith(nouns, 0, partner.start) else ():
                start = partner.start - len(noun)
                if sentence.text.endswith(noun, 0, partner.start) and sentence.is_boundary(start):
                    return partner._replace(noun=noun)
            return None
    return None


class _Frame(NamedTuple):
    valency: tables.Valency
    nouns: tuple[str, ...]
    kind: str
    """JUMAN's category of most of the nouns, if it says enough."""


class VerbParticles:
    def __init__(self, models: Models, *, backwards: bool = False) -> None:
        self._dictionary, self._backwards = models.dictionary, backwards
        self._index: TermIndex[_Frame] = TermIndex()
        for valency in tables.valencies():
            kinds = Counter(map(self._dictionary.meaning_of, valency.nouns))
            ((kind, count),) = kinds.most_common(1)
            is_telling = kind not in _TOO_WIDE and 2 * count > len(valency.nouns)
            frame = _Frame(valency, spellings_of(valency.nouns), kind if is_telling else "")
            term = term_of(valency.predicate, models.vocabulary)
            for spelling in {term, in_kana(term, to_kana(valency.predicate))}:
                self._index.add(spelling, frame)

    def match(self, sentence: Sentence) -> Iterator[Candidate]:
        for use, frames in self._index.find(sentence):
            # A passive, causative or potential verb gives its nouns other particles.
            if use.is_parsed and use.form not in ("passive-stem", "causative-stem"):
                for frame in frames:
                    yield from self._match(sentence, use.start, frame)

    def _match(self, sentence: Sentence, position: int, frame: _Frame) -> Iterator[Candidate]:
        valency = frame.valency
        found, put = valency.wrong, [valency.particle]
        if self._backwards:
            found, put = put, found
        listed = noun_before(sentence, position, found, frame.nouns)
        partner = listed or next(partners_before(sentence, position), None)
        if partner is None or partner.particle not in found:
            return
        if listed or (frame.kind and self._dictionary.meaning_of(partner.noun) == frame.kind):
            reason = (
                f"{valency.predicate} marks {valency.role[0]} with {valency.particle}.",
                f"「{valency.predicate}」は、{valency.role[1]}に「{valency.particle}」をつけます。",
            )
            span = partner.start, partner.start + len(partner.particle)
            for particle in put:
                rule = all_rules()["verb-particle"]
                yield Candidate(rule, *span, particle, reason=reason, support=1 + bool(listed))
