"""Every rule's proposals for a sentence."""

from collections.abc import Sequence
from functools import cache

from corpus.models.ngrams import Scores
from corpus.text.spans import Span, touch
from feedback.checker.candidates.candidate import Candidate
from feedback.checker.candidates.loanwords import Loanwords
from feedback.checker.candidates.matcher import Matcher
from feedback.checker.candidates.okurigana import Okurigana
from feedback.checker.candidates.swaps import VerbSwaps
from feedback.checker.models import Models
from feedback.checker.rules.rulebook import rules_of
from feedback.checker.sentence import Sentence

_SURPRISING = -2.2


@cache
def core_matcher() -> Matcher:
    return Matcher(rules_of("core"))


@cache
def ending_matcher() -> Matcher:
    return Matcher([*rules_of("endings"), *rules_of("core")])


@cache
def word_matchers(models: Models) -> tuple[VerbSwaps, Loanwords, Okurigana]:
    vocabulary = models.vocabulary
    return VerbSwaps(rules_of("verbs"), vocabulary), Loanwords(vocabulary), Okurigana(vocabulary)


def propose(
    models: Models, sentence: Sentence, scores: Scores, near: Sequence[Span] = ()
) -> list[Candidate]:
    """`scores` are the forward 4-gram's. With `near`, only candidates that start in those spans."""
    text = sentence.text + "あ"
    odd_places: dict[int, int] = {}
    for place, (score, _, _) in enumerate(scores):
        if score < _SURPRISING and text[place] <= "ヿ":  # a kanji is always a surprise
            for back in range(3):
                odd_places.setdefault(place - back, back)
    starts: Sequence[int] = range(len(text))
    if near:
        starts = [at for at in starts if any(touch(span, (at, at)) for span in near)]
    proposals = ending_matcher().match(sentence, models.vocabulary, odd_places, starts)
    for matcher in word_matchers(models):
        proposals += [proposal for proposal in matcher.match(sentence) if proposal.start in starts]
    return proposals
