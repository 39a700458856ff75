"""The word classes behind the tags of the thesis."""

from feedback.checker.candidate import Candidate
from feedback.checker.sentence import Sentence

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
