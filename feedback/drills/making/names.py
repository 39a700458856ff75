"""Telling whether a sentence may name a person. Losing a good sentence costs little."""

import re
from collections.abc import Iterable

from corpus.text.folding import fold
from corpus.text.kana import KATAKANA, is_katakana, to_hiragana
from corpus.text.morphology import Word, split_words
from feedback.checker.models import load_models

_EVERYDAY_COUNT = 20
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
        or any(map(_may_be_a_name, split_words(sentence)))
    )


def _may_be_a_name(word: Word) -> bool:
    if word.pos2 == "固有名詞":
        return word.pos3 != "地名"
    if is_katakana(word.surface):
        # The analyser cuts a foreign name into whatever rare words it can find.
        return load_models().vocabulary.loanwords.get(word.surface, 0) < _EVERYDAY_COUNT
    return not word.known and not word.surface.isascii()
