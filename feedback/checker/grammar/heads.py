"""Whether the analyser agrees about the word that a rule took a stem for."""

from feedback.checker.candidate import Head
from feedback.checker.grammar.conjugation import lexeme_of
from feedback.checker.sentence import Sentence


def is_seen(head: Head, sentence: Sentence, offset: int = 0) -> bool:
    """`offset` is where `sentence` starts in the text that `head` points into."""
    word = sentence.word_starting_at.get(head.start - offset)
    if word is None:
        return False
    if head.lexeme.group == "noun":
        return word.surface == head.lexeme.stem
    if head.lexeme.group == "ii":
        return word.lemma == "良い"
    if head.lexeme.group == "aru" and head.form == "nai-stem":
        return word.lemma == "無い"
    return lexeme_of(word) == head.lexeme
