"""What the shape of a whole sentence, and its place in a story, says about its candidates."""

import re
from collections.abc import Iterator
from itertools import pairwise

from corpus.text.spans import overlap
from feedback.checker.candidates.candidate import Candidate, Head
from feedback.checker.grammar.endings import final_ending
from feedback.checker.grammar.word_classes import is_te
from feedback.checker.rules.rulebook import all_rules
from feedback.checker.sentence import Sentence

_PAST_OF = {
    "dictionary": "past",
    "negative": "negative-past",
    "polite": "polite-past",
    "polite-negative": "polite-negative-past",
}
_SUBJECT = re.compile("[はが]")
_EASE = re.compile("[^はがをにで、]{1,8}(?:やす|にく|[づず]ら)(?:い|く|かっ)")
_RHETORICAL = re.compile("(?<=[いる])(?:じゃ|では)(?=ないですか|ないか|ありませんか)")
"""高いじゃないですか says that it is dear: its じゃない is no wrong negative."""
_ANOTHER_RECEIVER = re.compile("(?:人|友達|友だち|ともだち|子供|子ども|さん|先生|[父母兄姉弟妹])に")


def in_the_past(sentence: Sentence, support: float) -> Iterator[Candidate]:
    """For a sentence among past ones. The tagger reads it alone, and sees nothing wrong."""
    ending = final_ending(sentence)
    if ending and ending.form in _PAST_OF:
        lexeme, form = ending.lexeme, _PAST_OF[ending.form]
        head = Head(lexeme, ending.start, form) if lexeme.stem else None
        start, meant = ending.start + len(lexeme.stem), lexeme.conjugate(form)[len(lexeme.stem) :]
        rule = all_rules()["story-past"]
        yield Candidate(rule, start, len(sentence.text), meant, head, support=support)


def without_ruled_out(sentence: Sentence, proposals: list[Candidate]) -> list[Candidate]:
    for match in _RHETORICAL.finditer(sentence.text):
        proposals = [one for one in proposals if not overlap(one.span, match.span())]
    tests = _is_a_free_choice, _gives_to_another, _is_a_topic_of_ease
    # Few proposals can fail any of them.
    subjects = {match.start() for match in _SUBJECT.finditer(sentence.text)}
    return [
        one
        for one in proposals
        if (one.start not in subjects and "くれ" not in one.replacement)
        or not any(test(sentence, one) for test in tests)
    ]


def _is_a_topic_of_ease(sentence: Sentence, proposal: Candidate) -> bool:
    """In この町は住みやすい the place or tool is the topic, and needs no other particle."""
    is_of_wa = sentence.text[proposal.start : proposal.end] == "は"
    return is_of_wa and bool(_EASE.match(sentence.text, proposal.end))


def _gives_to_another(sentence: Sentence, proposal: Candidate) -> bool:
    """With someone else marked by に, あげる and もらう are right."""
    if "くれ" not in proposal.replacement or proposal.rule.category != "word-choice":
        return False
    return bool(_ANOTHER_RECEIVER.search(sentence.clause_before(proposal.start)))


def _is_a_free_choice(sentence: Sentence, proposal: Candidate) -> bool:
    """The only subject of a lone verb may take は or が, as the writer means it."""
    written = sentence.text[proposal.start : proposal.end]
    if {written, proposal.replacement} != {"は", "が"} or proposal.rule.id == "question-word-ga":
        return False
    words = sentence.words
    subjects = sum(word.pos == "助詞" and word.surface in ("は", "が") for word in words)
    predicates = [
        word
        for before, word in pairwise(words[sentence.index_at(proposal.start) :])
        if (word.pos in ("動詞", "形容詞", "形状詞") and not is_te(before)) or word.lemma == "です"
    ]
    return subjects == 1 and len(predicates) == 1 and predicates[0].pos == "動詞"
