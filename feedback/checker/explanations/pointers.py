"""What to say of a finding that has no fix: where to look, and never what to write."""

from collections.abc import Sequence

from feedback.checker.candidates.candidate import Candidate
from feedback.checker.explanations.reasons.change import Change
from feedback.checker.explanations.reasons.diagnosis import diagnose
from feedback.checker.explanations.reasons.nouns import noun_before
from feedback.checker.explanations.reasons.particles import PARTICLES
from feedback.checker.explanations.reasons.reason import Name, Reason
from feedback.checker.models import Models
from feedback.checker.sentence import Sentence

_FORM = Name("the form of {written}", "{written}の形")
_SPELLING = Name("the spelling of {written}", "{written}の書き方")
_THINGS = {
    **dict.fromkeys(("te-form", "past-form", "verb-form", "adjective", "tense"), _FORM),
    **dict.fromkeys(("copula", "pattern", "modifier"), _FORM),
    **dict.fromkeys(("spelling", "voicing", "katakana"), _SPELLING),
    "kanji": Name("the kanji in {written}", "{written}の漢字"),
    "word-choice": Name("the choice of word in {written}", "{written}のことばの選び方"),
    "counter": Name("the way of counting in {written}", "{written}の数え方"),
    "particle": Name("the particles around {written}", "{written}のあたりの助詞"),
}
_AFTER_NOUN = Name("the particle after {noun}", "{noun}の後の助詞")
_MISSING = Name("whether {noun} needs a particle after it", "{noun}の後に助詞がいるかどうか")
_UNSURE = Reason(
    "",
    "Something in {written} looks wrong, but there may be more than one way to fix it.",
    "{written}にまちがいがあるようです。直し方は一つではないかもしれません。",
)


def point(models: Models, sentence: Sentence, best: Candidate, written: str) -> Reason:
    candidates = (best, *best.alternatives)
    categories = [_category(models, sentence, candidate) for candidate in candidates]
    things = {_THINGS.get(category) for category in categories}
    thing = things.pop() if len(things) == 1 else None
    if thing is None:
        return _UNSURE.about(written=written)._replace(category=categories[0])
    noun = _shared_noun(models, sentence, candidates) if categories[0] == "particle" else ""
    if noun:
        thing = _MISSING if all(one.start == one.end for one in candidates) else _AFTER_NOUN
    return Reason(
        categories[0],
        f"Check {thing.en}. There may be more than one way to fix it.",
        f"{thing.ja}を見てください。直し方は一つではないかもしれません。",
    ).about(written=written, noun=noun)


def _category(models: Models, sentence: Sentence, candidate: Candidate) -> str:
    """Only the rules that know nothing of words are worth analysing another sentence for."""
    rule = candidate.rule
    edited = sentence.text[candidate.start : candidate.end], candidate.replacement
    is_particle = all(map(PARTICLES.fullmatch, edited)) and sentence.is_boundary(candidate.start)
    if rule.family == "words" or (rule.category == "particle" and is_particle):
        return rule.category
    if rule.family in ("core", "tagger") or rule.category in ("spelling", "voicing", "particle"):
        reason = diagnose(Change(models, sentence, candidate.edit))
        return reason.category if reason else "other"
    return rule.category


def _shared_noun(models: Models, sentence: Sentence, candidates: Sequence[Candidate]) -> str:
    start = candidates[0].start
    if any(one.start != start for one in candidates) or not sentence.is_boundary(start):
        return ""
    noun = noun_before(sentence, sentence.slot_at(start), models.dictionary)
    return noun.text if noun and noun.is_sure and noun.kind != "clause" else ""
