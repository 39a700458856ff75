"""The 125 rules of the thesis: wherever `wrong` stands, try `right`."""

import re
from collections.abc import Iterator
from functools import cache

from corpus.kana import HIRAGANA, KANJI, KATAKANA
from feedback.checker.candidate import Candidate
from feedback.checker.rulebook import Rule, rules_of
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


def is_ending(rule: Rule) -> bool:
    return rule.tag[:1] in ("k", "t")


@cache
def _searches() -> list[tuple[re.Pattern[str], list[Rule]]]:
    """Rules that look for the same string share one search. An ending follows a stem."""
    groups: dict[str, list[Rule]] = {}
    for rule in rules_of("core"):
        stem = f"(?<=[{HIRAGANA}{KATAKANA}{KANJI}])" if is_ending(rule) else ""
        groups.setdefault(f"{stem}(?={rule.data['wrong']})", []).append(rule)
    return [(re.compile(pattern), rules) for pattern, rules in groups.items()]


def propose(sentence: Sentence) -> Iterator[Candidate]:
    for search, rules in _searches():
        for match in search.finditer(sentence.text):
            start = match.start()
            for rule in rules:
                yield Candidate(rule, start, start + len(rule.data["wrong"]), rule.data["right"])


def fits_tag(candidate: Candidate, fixed: Sentence) -> bool:
    """Whether the repaired word is of the class that the rule's explanation speaks of.

    The rules match bare strings, so だ → た "for a ru-verb" also repairs あしだ.
    """
    if not is_ending(candidate.rule):
        return True
    types = _VERB_TYPES[candidate.rule.tag[1:-1]]
    for index in {fixed.index_at(candidate.start - 1), fixed.index_at(candidate.start)}:
        word = fixed.words[index]
        if word.conjugation.startswith(types):
            stem = 0 if word.base in ("する", "ます", "です") else len(word.base) - 1
            if fixed.offsets[index] + stem == candidate.start:
                return True
    return False
