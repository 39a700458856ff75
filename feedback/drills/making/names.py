"""Telling whether a sentence may name a person. Losing a good sentence costs little."""

import re
from collections.abc import Iterable

from corpus.folding import fold
from corpus.kana import KATAKANA, to_hiragana
from corpus.morphology import split_words
from feedback.checker.models import load_models

_NOT_NAMES = re.compile(
    "お(?:父|母|兄|姉|客|医者|子|とう|かあ|にい|ねえ|きゃく|じい|ばあ|じ|ば)(?:さん|ちゃん)"
    "|(?:皆|みな|たく|奥|店員)さん|(?:赤|あか)ちゃん|さんぽ"
)
_SIGNS = re.compile(
    "さん|くん|ちゃん|君|様|名前|なまえ|申し|もうし|と(?:いい|言い)ます|という|[A-Za-z@]|[0-9]{5}"
    "|(?<![のはがとにもでへを、])(?<!^)(?:先生|せんせい)"
    f"|(?:友だち|友達|ともだち|[兄弟姉妹]|あに|あね|おとうと|いもうと|彼|彼女)の[{KATAKANA}]+[はがとも]"
)


def spellings_of(names: Iterable[str]) -> set[str]:
    """Each part of each name, in the form that `may_name_someone` compares."""
    parts = (part for name in names for part in re.split(r"[\s・･,、]+", name))
    return {to_hiragana(fold(part).text) for part in parts} - {""}


def may_name_someone(sentence: str, class_names: set[str]) -> bool:
    """The sentence must be folded."""
    plain = to_hiragana(sentence)
    return (
        bool(_SIGNS.search(_NOT_NAMES.sub("、", sentence)))
        or any(name in plain for name in class_names)
        or _has_a_strange_word(sentence)
    )


def _has_a_strange_word(sentence: str) -> bool:
    """A proper noun that is no place, a word that is in no dictionary, or rare katakana."""
    words = split_words(sentence)
    places = {word.surface for word in words if word.pos3 == "地名"}
    loanwords = load_models().vocabulary.loanwords
    return any(
        run not in places and run not in loanwords for run in re.findall(f"[{KATAKANA}]+", sentence)
    ) or any(
        word.pos3 != "地名"
        if word.pos2 == "固有名詞"
        else not (word.known or word.surface.isascii())
        for word in words
    )
