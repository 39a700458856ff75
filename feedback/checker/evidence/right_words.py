"""A right word in kana is not to be corrected into another."""

from corpus.text.spans import Span, overlap
from feedback.checker.candidates.candidate import Candidate, Head
from feedback.checker.grammar.kana_forms import KanaForm

# The tagger's log odds from which the sentence rules a word out, for a word with the same stem
# (あいて for あって) and for any other.
_FOR_THE_SAME_STEM, _FOR_ANY_WORD = -2.0, 0.5
_BY_CHANCE = 5.0
"""With such a gain in fluency, the word was only the chance result of a misspelling."""
_CHOICES_OF_WORD = ("collocation", "confused-word")


def makes_another_word(candidate: Candidate, right_words: list[KanaForm]) -> bool:
    """A right word may take another form, or give way to one that a table names."""
    heads = [proposal.head for proposal in candidate.proposals if proposal.head]
    changed = [
        word
        for word in right_words
        if overlap(candidate.span, word.span) and word.span[0] <= candidate.start
    ]
    if not changed:
        return _takes_an_adjective_for_a_verb(candidate, heads, right_words)
    has_noun = all(word.follows_a_particle for word in changed)
    if has_noun and (candidate.tagged > _FOR_ANY_WORD or candidate.forward > _BY_CHANCE):
        return False
    lexemes = {word.lexeme for word in changed}
    is_ruled_out = candidate.tagged > _FOR_THE_SAME_STEM or all(w.is_doubtful for w in changed)
    stems = {"", *(lexeme.stem for lexeme in lexemes)} if has_noun and is_ruled_out else set()
    if any(head.lexeme in lexemes or head.lexeme.stem in stems for head in heads):
        return False
    rules = (proposal.rule for proposal in candidate.proposals)
    return not any(rule.family == "verbs" or rule.id in _CHOICES_OF_WORD for rule in rules)


def _takes_an_adjective_for_a_verb(
    candidate: Candidate, heads: list[Head], right_words: list[KanaForm]
) -> bool:
    """What follows おもい (heavy) must not become the ending of おもう."""
    spans = {(head.start, candidate.start) for head in heads}
    before = {w.lexeme for w in right_words if w.span in spans and w.lexeme.group == "i-adjective"}
    return bool(before) and not any(head.lexeme in before for head in heads)


def shortens_a_noun(candidate: Candidate, nouns: list[Span]) -> bool:
    """そふの is not その with a kana too many. A noun may still be a misheard one: ほうし."""
    is_blind = all(one.rule.id == "extra-kana" for one in candidate.proposals)
    return is_blind and any(overlap(candidate.span, noun) for noun in nouns)
