"""The places that the papers' methods and the tagger together doubt, though no rule has a fix."""

import math
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from operator import mul

from corpus.models.dictionary import Dictionary
from corpus.models.tagger import Floats
from corpus.text.kana import is_katakana
from corpus.text.pieces import in_pieces
from corpus.text.spans import Span, overlap
from feedback.checker.decision.corrections import CorrectedSentence
from feedback.checker.decision.density import density
from feedback.checker.decision.rounds import PIECE
from feedback.checker.evidence.essay import solitude
from feedback.checker.evidence.memory import Memory
from feedback.checker.explanations.underlines import TWO_PHRASES, phrase_around
from feedback.checker.grammar.rarities import TITLES, counts, katakana_names, quoted_greetings
from feedback.checker.models import Models
from feedback.checker.opinions.merging import Unusual, odds_and_spans
from feedback.checker.opinions.negative_degree import Peers
from feedback.checker.opinions.objections import messages
from feedback.checker.sentence import Sentence

# What each adds to the log odds of a word: the tagger's odds for it and for its worse neighbour,
# the methods' odds at its worst gap, and the log odds of their degree for its span.
_WEIGHTS, _BIAS = (0.45, 0.3, 0.35, 0.25), 2.25
_FOLLOWS_DENSITY, _ALONE = 0.7, 0.3
_DEGREES = (0.05, 0.999)
_LEAST_DEGREE = 0.1
_VOUCHED = 3.0
"""What it takes off that classmates wrote the same, which the tagger cannot know."""
_SUSPECT = -1.0
_PHRASE = 8
_LONGEST_SOUND = 4


def essay_doubts(
    models: Models,
    sentences: Sequence[CorrectedSentence],
    peers: Peers | None,
    memory: Memory,
    threshold: float,
) -> Iterator[list[Unusual]]:
    """For each sentence as it has been corrected: likeliest first, and they may overlap."""
    scores = (one.steps[0].candidate.score for each in sentences for one in each.corrections)
    shift = _FOLLOWS_DENSITY * density(scores, sum(len(each.current.text) for each in sentences))
    shift += _ALONE * solitude(sum(len(each.current.text) for each in sentences[1:]))
    for piece in in_pieces((each.current for each in sentences), PIECE, lambda one: len(one.text)):
        for sentence, tagged in zip(piece, memory.error_odds(models, piece), strict=True):
            yield _doubts(models, sentence, tagged, peers, shift, threshold)


def _doubts(
    models: Models,
    sentence: Sentence,
    tagged: Floats,
    peers: Peers | None,
    shift: float,
    threshold: float,
) -> list[Unusual]:
    """`tagged` are the tagger's odds for each word."""
    at_gaps, spans = odds_and_spans(sentence, peers, _LEAST_DEGREE)
    doubted = [
        (index, unusual, log_odds + shift)
        for index, unusual, log_odds in _weighed(sentence, tagged.tolist(), at_gaps.tolist(), spans)
        if _probability(log_odds + shift) >= threshold
    ]
    right = [*_right_spans(models, sentence, tagged)] if doubted else []
    found = []
    for index, unusual, log_odds in doubted:
        start, end = sentence.offsets[index : index + 2]
        is_vouched = bool(peers and peers.wrote(sentence.text[max(start - 3, 0) : end + 3]))
        probability = _probability(log_odds - _VOUCHED * is_vouched)
        if probability > _LEAST_DEGREE and not any(overlap((start, end), span) for span in right):
            if unusual is None or unusual.replacement is None:
                unusual = _without_a_fix(
                    sentence, index, tagged, unusual.methods if unusual else ()
                )
            found.append(replace(unusual, degree=probability))
    return sorted(found, key=lambda one: -one.degree)


def _weighed(
    sentence: Sentence, tagged: list[float], at_gaps: list[float], spans: list[Unusual]
) -> Iterator[tuple[int, Unusual | None, float]]:
    """Each word, with the span that the methods doubt there, and its log odds of an error."""
    for index, (start, end) in enumerate(pairwise(sentence.offsets)):
        unusual = next((one for one in spans if one.start < end and start < one.end), None)
        degree = min(max(unusual.degree, _DEGREES[0]), _DEGREES[1]) if unusual else _DEGREES[0]
        clues = (
            tagged[index],
            max(tagged[index + 1], tagged[index - 1] if index else -math.inf),
            max(at_gaps[start : end + 1]),
            math.log(degree / (1 - degree)),
        )
        yield index, unusual, sum(map(mul, _WEIGHTS, clues)) + _BIAS


def _probability(log_odds: float) -> float:
    # Rounded, since the last digits depend on which sentences the tagger read together.
    return round(1 / (1 + math.exp(-log_odds)), 4)


def _right_spans(models: Models, sentence: Sentence, tagged: Floats) -> Iterator[Span]:
    yield from _rare_but_right(sentence, models.dictionary)
    for start, end in (form.span for form in models.kana_forms.find(sentence)):
        if tagged[sentence.index_at(start) : sentence.index_at(end - 1) + 1].max() < _SUSPECT:
            yield start, end
    for start, end in models.kana_forms.nouns(sentence):
        if not sentence.is_boundary(end):  # a misread noun makes its neighbours look odd too
            yield start - 1, end + 1


def _without_a_fix(
    sentence: Sentence, index: int, tagged: Floats, methods: tuple[str, ...]
) -> Unusual:
    """Two words that do not go together are both underlined, since either may be the wrong one."""
    start, end = _phrase_of(sentence, index)
    first, after = sentence.index_at(start), sentence.slot_at(end)
    sides = [at for at in (first - 1, after) if 0 <= at < len(sentence.words)]
    sides = [at for at in sides if sentence.words[at].pos != "補助記号"]
    if sides:
        side = max(sides, key=lambda at: tagged[at])
        other = _phrase_of(sentence, side)
        if max(end, other[1]) - min(start, other[0]) <= TWO_PHRASES:
            start, end = min(start, other[0]), max(end, other[1])
    message, message_ja = messages(sentence.text[start:end], None, methods)
    return Unusual(
        start=start,
        end=end,
        degree=0,
        methods=methods,
        replacement=None,
        message=message,
        message_ja=message_ja,
    )


def _phrase_of(sentence: Sentence, index: int) -> Span:
    return phrase_around(sentence, sentence.offsets[index], sentence.offsets[index + 1], _PHRASE)


def _rare_but_right(sentence: Sentence, dictionary: Dictionary) -> Iterator[Span]:
    """Names, emoji and words half in kana, with what stands next to them. The corpus has few."""
    text = sentence.text
    yield from katakana_names(text)
    yield from counts(text)
    yield from ((start - 2, end + 1) for start, end in quoted_greetings(text))
    for start, word in sentence.word_starting_at.items():
        end = start + len(word.surface)
        is_foreign = is_katakana(word.surface) and not dictionary.is_word(word.surface)
        is_name = is_foreign or (word.pos2 == "固有名詞" and is_katakana(word.surface))
        if is_name or (word.pos == "名詞" and text.startswith(TITLES, end)):
            yield start, end + len(next((t for t in TITLES if text.startswith(t, end)), ""))
    for place, character in enumerate(text):
        if unicodedata.category(character) == "So":
            yield place - 1, place + 2
        elif character in dictionary.kanji:
            yield from _half_in_kana(text, place, dictionary)


def _half_in_kana(text: str, place: int, dictionary: Dictionary) -> Iterator[Span]:
    """しゅう教, 生かつ."""
    for length in range(1, _LONGEST_SOUND + 1):
        for span in ((place, place + 1 + length), (max(place - length, 0), place + 1)):
            if text[span[0] : span[1]] in dictionary.half_in_kana:
                yield span
