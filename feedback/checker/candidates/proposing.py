"""Every rule's proposals for a sentence."""

from collections.abc import Iterator, Sequence
from functools import cache, cached_property

from corpus.models.ngrams import Scores
from corpus.models.tagger import SURELY_RIGHT
from corpus.text.spans import Span, overlap
from feedback.checker.candidates.candidate import Candidate
from feedback.checker.candidates.kanji import WrongKanji
from feedback.checker.candidates.matcher import Matcher
from feedback.checker.candidates.misspellings import HiraganaWords, Loanwords
from feedback.checker.candidates.okurigana import NounOkurigana, Okurigana
from feedback.checker.candidates.partners import VerbParticles
from feedback.checker.candidates.swaps import WordSwaps
from feedback.checker.candidates.tagged import Tagged
from feedback.checker.grammar.rarities import counts, katakana_names, quoted_greetings
from feedback.checker.models import Models
from feedback.checker.rules.rulebook import rules_of
from feedback.checker.sentence import Sentence

_UNLIKELY, _SURPRISING, _STARTLING = -1.5, -2.2, -3.4
# Rules are tried only where the tagger's log odds of an error are over these.
_ANOTHER_WORD = -6.5
"""For swaps of whole words, of which the tagger knows least."""
_POSSIBLE = -4.2
"""For rules of endings."""
_DOUBTFUL = -2.8
"""For rules of context."""
_SUSPECT, _NEAR_ODD = -0.5, 1
"""For rules marked `odd`, though the 4-gram is content."""
_OF_A_COUNT = ("counter", "voicing")
_LONGEST_ENDING = 2
"""A rule starts at the stem, and the tagger marks the first kana that changes."""


@cache
def core_matcher() -> Matcher:
    return Matcher(rules_of("core"))


class Proposers:
    def __init__(self, models: Models) -> None:
        self._models, self._vocabulary = models, models.vocabulary
        rules = [*rules_of("endings"), *rules_of("core")]
        self._voicing = Matcher(rule for rule in rules if rule.category == "voicing")
        self._context = Matcher(rule for rule in rules_of("context") if not rule.is_narrow)
        self._narrow = Matcher(rule for rule in (*rules, *rules_of("context")) if rule.is_narrow)
        self._broad = Matcher(rule for rule in rules if not rule.is_narrow)
        self._hiragana = HiraganaWords(models.dictionary)
        self._swaps = WordSwaps(models)
        self._particles = VerbParticles(models)
        self._of_lexicon = Loanwords(models), Okurigana(models.vocabulary)
        self._words = (
            *self._of_lexicon,
            NounOkurigana(models.dictionary),
            WrongKanji(models.dictionary),
        )

    @cached_property
    def _without_tables(self) -> tuple[WordSwaps, Loanwords, Okurigana]:
        """Without the tagger's evidence, a ranker would choose among words by fluency alone."""
        return WordSwaps(self._models, with_tables=False), *self._of_lexicon

    def everywhere(self, sentence: Sentence) -> Iterator[Candidate]:
        """All that the rules could propose, however unlikely."""
        for matcher in (self._broad, self._narrow, self._context):
            yield from matcher.match(sentence, self._vocabulary)
        yield from self._swaps.match(sentence)
        yield from self._particles.match(sentence)
        yield from self._of_words(sentence, set(range(len(sentence.text))))

    def propose(
        self, sentence: Sentence, scores: Scores, tagged: Tagged | None, near: Sequence[Span] = ()
    ) -> list[Candidate]:
        """`scores` are the forward 4-gram's. With `near`, only what starts in those spans."""
        starts = set(range(len(sentence.text) + bool(tagged)))
        if near:
            starts &= {at for start, end in near for at in range(start, end + 1)}
        odd_places = _odd_places(sentence.text, scores)
        if tagged:
            found = self._guided(sentence, tagged, starts, odd_places, scores)
        else:
            found = self._broad.match(sentence, self._vocabulary, odd_places, sorted(starts))
            narrow = self._narrow.match(sentence, self._vocabulary, odd_places, sorted(starts))
            found += [one for one in narrow if one.rule.family != "context"]
            found += [one for matcher in self._without_tables for one in matcher.match(sentence)]
        return _sparing(sentence.text, [one for one in found if one.start in starts])

    def _guided(
        self,
        sentence: Sentence,
        tagged: Tagged,
        starts: set[int],
        odd_places: dict[int, int],
        scores: Scores,
    ) -> list[Candidate]:
        """A rule that matches often is tried only where the tagger leaves room for its errors."""
        unsure = tagged.places(SURELY_RIGHT) | startling_places(sentence.text, scores)
        odd_places = dict.fromkeys(tagged.places(_SUSPECT), _NEAR_ODD) | {
            place: ahead for place, ahead in odd_places.items() if place in unsure
        }
        odd = starts & odd_places.keys()
        possible = odd | (starts & tagged.places(_POSSIBLE, _LONGEST_ENDING))
        unlikely = set(_odd_places(sentence.text, scores, _UNLIKELY))
        doubtful = starts & tagged.places(_DOUBTFUL, _LONGEST_ENDING)
        return [
            *self._broad.match(sentence, self._vocabulary, odd_places, sorted(possible)),
            *self._narrow.match(sentence, self._vocabulary, starts=sorted(starts)),
            *self._voicing.match(sentence, starts=sorted(starts & unlikely - possible)),
            *self._context.match(sentence, self._vocabulary, starts=sorted(doubtful)),
            *tagged.suggestions(),
            *self._swaps.match(sentence, starts & tagged.places(_ANOTHER_WORD, _LONGEST_ENDING)),
            *(self._particles.match(sentence) if doubtful else ()),
            *(self._of_words(sentence, odd) if possible else ()),
        ]

    def _of_words(self, sentence: Sentence, odd_places: set[int]) -> Iterator[Candidate]:
        for matcher in self._words:
            yield from matcher.match(sentence)
        yield from self._hiragana.match(sentence, odd_places)


@cache
def load_proposers(models: Models) -> Proposers:
    return Proposers(models)


def _sparing(text: str, proposals: list[Candidate]) -> list[Candidate]:
    for span in (*katakana_names(text), *quoted_greetings(text)):
        proposals = [one for one in proposals if not overlap(one.span, span)]
    for span in counts(text):
        proposals = [
            one
            for one in proposals
            if one.rule.category in _OF_A_COUNT or not overlap(one.span, span)
        ]
    return proposals


def startling_places(text: str, scores: Scores) -> set[int]:
    """Here the 4-gram outweighs the tagger, which reads words and can miss a kana inside one."""
    return set(_odd_places(text, scores, _STARTLING))


def _odd_places(text: str, scores: Scores, limit: float = _SURPRISING) -> dict[int, int]:
    """How far ahead of each place the text next surprises the 4-gram."""
    places: dict[int, int] = {}
    for place, (character, (score, _, _)) in enumerate(zip(text + "あ", scores, strict=True)):
        if score < limit and character <= "ヿ":  # a kanji is always a surprise
            for back in range(3):
                places.setdefault(place - back, back)
    return places
