"""When a rule's own text is true of the sentence. A rule can be right for another's reason."""

import re
from collections.abc import Callable

from feedback.checker.candidates.candidate import Candidate
from feedback.checker.explanations.reasons.change import Change, word_at
from feedback.checker.explanations.reasons.inflected import inflection_of
from feedback.checker.explanations.reasons.nouns import noun_before
from feedback.checker.grammar.conjugation import lexeme_of
from feedback.checker.grammar.word_classes import (
    is_na_adjective,
    is_noun,
    starts_noun_phrase,
)
from feedback.checker.rules.rulebook import Rule

_IRREGULAR = ("良い", "無い")
_OF_STRINGS = ("core", "tagger")
_OF_KANA = ("spelling", "voicing", "katakana")
# The diagnosis says the same of the words at hand, and checks it.
_DIAGNOSED = frozenset((
    "verb-te", "verb-past", "verb-masu", "verb-nai", "verb-noun", "verb-da", "iru", "aru", "te-aru",
    "transitive", "intransitive", "missing-da", "missing-na", "before-desu", "noun-naru",
    "na-adjective-noun", "na-adjective-adverb", "i-adjective-noun", "i-adjective-da",
    "i-adjective-final", "needs-passive", "no-passive", "needs-potential", "no-potential",
    "needs-causative", "te-iru", "te-helpers", "te-joining", "tsumori", "koto-ga-dekiru",
    "plain-before-guess", "stem-compounds", "i-adjective-naru", "i-adjective-adverb",
    "ni-totte",
))  # fmt: skip
# Of the particle rules, only these name one sense.
_ONE_SENSE = frozenset((
    "made-ni", "topic-of-question", "nothing-at-all", "any-at-all", "missing-da-to",
))  # fmt: skip


def matches_strings(rule: Rule) -> bool:
    """Whether it knows nothing of the words that it changes."""
    return rule.family in _OF_STRINGS or rule.category in _OF_KANA


def holds(candidate: Candidate, change: Change) -> bool:
    rule = candidate.rule
    if matches_strings(rule) or rule.id in _DIAGNOSED:
        return False
    if rule.category == "particle" and rule.id not in _ONE_SENSE:
        return False
    premise = _PREMISES.get(rule.id)
    return _has_its_word(candidate, change) and (premise is None or premise(change))


def _has_its_word(candidate: Candidate, change: Change) -> bool:
    """Whether the corrected sentence has a word of the class that the rule took its stem for."""
    if candidate.head is None:
        return True
    lexeme = candidate.head.lexeme
    for index in range(change.index, change.index - 5, -1):
        word = word_at(change.fixed, index)
        if lexeme.group in ("noun", "na-adjective"):
            fits = is_noun(word) if lexeme.group == "noun" else is_na_adjective(word)
            if fits and word.surface.endswith(lexeme.stem[-1:]):
                return True
        elif word.conjugation and (lexeme_of(word) == lexeme or word.lemma in _IRREGULAR):
            return True
    return False


def _before(pattern: str) -> Callable[[Change], bool]:
    compiled = re.compile(pattern)
    return lambda change: bool(compiled.search(change.head))


def _after(pattern: str) -> Callable[[Change], bool]:
    compiled = re.compile(pattern)
    return lambda change: bool(compiled.match(change.tail))


def _is_negative(change: Change) -> bool:
    return bool(re.search("ない|なかっ|ません", change.tail))


def _follows_noun(change: Change) -> bool:
    return noun_before(change.fixed, change.index, change.models.dictionary) is not None


def _precedes_noun(change: Change) -> bool:
    return starts_noun_phrase(change.following) or change.following.pos in ("形容詞", "形状詞")


def _was_polite(change: Change) -> bool:
    found = inflection_of(change)
    return found is not None and any(form.startswith("polite") for form in found.old_forms)


_PREMISES: dict[str, Callable[[Change], bool]] = {
    "needs-negative": _before(
        "あまり|ぜんぜん|全然|しか(?!し|も|た|ら|り)|(何|なに|だれ|誰|どこ)[にへ]?も"
    ),
    "not-yet": _before("まだ"),
    "nothing-at-all": _is_negative,
    "noun-negative": _follows_noun,
    "noun-masu": _follows_noun,
    "kono": _precedes_noun,
    "plain-before-quote": _was_polite,
    "te-kudasai": _after("[てで]?(くださ|下さ|いただけ|くれませんか)"),
    "te-for-reason": _after("ので(?!は)|のに|と思|とき|時|でしょう"),
    "koto-ga-aru": _after("[ただ]?(こと|事)[がは](あ|ない(?!よう)|なかっ)"),
    "play-suru": _before("(ス|ール|ー|ム|ンプ|フ|ン|球|道|泳)を$"),
}
