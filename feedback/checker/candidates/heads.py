"""Whether the analyser agrees about the word that a rule took a stem for."""

from feedback.checker.candidates.candidate import Candidate, Head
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


_VERB_TYPES = {
    "b": ("上一段", "下一段", "カ行変格", "助動詞-レル", "サ行変格"),
    "s1": ("五段-サ", "サ行変格"),
    "s2": ("五段-カ",),
    "s3": ("五段-ガ",),
    "s4": ("五段-マ", "五段-バ", "五段-ナ"),
    "s5": ("五段-タ", "五段-ラ", "五段-ワ"),
    "sr": ("サ行変格",),
    "s": ("五段",),
    "i": ("形容詞", "助動詞-ナイ", "助動詞-タイ"),
    "n": ("助動詞-デス",),
    "n3": ("助動詞-デス",),
    "ms": ("助動詞-マス",),
}


def fits_tag(candidate: Candidate, fixed: Sentence) -> bool:
    """Whether the repaired word is of the class that the rule's explanation speaks of.

    The rules match bare strings, so だ → た "for a ru-verb" also repairs あしだ.
    """
    if not candidate.rule.is_thesis_ending:
        return True
    types = _VERB_TYPES[candidate.rule.tag[1:-1]]
    for index in {fixed.index_at(candidate.start - 1), fixed.index_at(candidate.start)}:
        word = fixed.words[index]
        if word.conjugation.startswith(types):
            stem = 0 if word.base in ("する", "ます", "です") else len(word.base) - 1
            if fixed.offsets[index] + stem == candidate.start:
                return True
    return False
