"""Whether the analyser agrees about the word that a rule took a stem for."""

from feedback.checker.candidate import Head
from feedback.checker.grammar.conjugation import ENDINGS, Lexeme, lexeme_of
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


def own_form(lexeme: Lexeme, ending: str) -> int:
    """2 if the word has this ending, 1 if it starts as the dictionary form or masu-stem, or 0."""
    endings = ENDINGS[lexeme.group]
    if ending in endings.values():
        return 2
    stems = [endings.get(form) for form in ("dictionary", "masu-stem")]
    return int(ending.startswith(tuple(filter(None, stems))))
