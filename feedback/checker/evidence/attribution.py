"""Which of the rules that make the same edit a candidate goes by."""

from operator import itemgetter

from feedback.checker.candidates.candidate import Candidate
from feedback.checker.candidates.heads import is_seen
from feedback.checker.grammar.vocabulary import Vocabulary
from feedback.checker.rules.rulebook import precedence
from feedback.checker.sentence import Sentence

_OF_LEXICON = ("katakana", "spelling")
_OF_ANY_KANA = ("spelling", "voicing")


def attribute(
    candidate: Candidate, fixed: Sentence, offset: int, vocabulary: Vocabulary
) -> tuple[Candidate, int]:
    """Sets the candidate's rule, head and reason, and returns the proposal and its `_standing`.

    `fixed` is the corrected text from `offset` on.
    """

    def rank(proposal: Candidate) -> tuple[int, int, int, int]:
        standing = _standing(proposal, fixed, offset)
        count = vocabulary.count(proposal.head.lexeme) if proposal.head else 0
        return standing, _tier(proposal), -precedence()[proposal.rule.id], count

    best, chosen = max([(rank(one), one) for one in candidate.proposals], key=itemgetter(0))
    candidate.rule, candidate.head = chosen.rule, chosen.head
    alike = (one for one in candidate.proposals if one.rule.category == chosen.rule.category)
    candidate.reason = chosen.reason or next((one.reason for one in alike if one.reason), None)
    return chosen, best[0]


def _standing(proposal: Candidate, fixed: Sentence, offset: int) -> int:
    """1 if the analyser also finds the rule's word, -1 if it finds another, 0 if it has none."""
    if proposal.head:
        return 1 if is_seen(proposal.head, fixed, offset) else -1
    return int(proposal.rule.family == "verbs")


def _tier(proposal: Candidate) -> int:
    """Rules of grammar go before tables, since classes have settings for them. Guesses go last."""
    rule = proposal.rule
    if rule.data.get("fallback"):
        return 0
    if rule.family == "context" or (rule.family == "words" and rule.category not in _OF_LEXICON):
        return 2
    return 1 if rule.category in _OF_ANY_KANA and proposal.head is None else 3
