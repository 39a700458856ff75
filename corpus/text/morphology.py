"""Words, their parts of speech and their readings, from MeCab with UniDic."""

import threading
from collections.abc import Mapping
from functools import lru_cache
from pathlib import Path
from sys import intern
from typing import NamedTuple

import fugashi
import numpy as np
import unidic_lite
from numpy.typing import NDArray

from corpus.text.kana import to_hiragana

# UniDic prefers the formal or old reading of these words; beginners learn the other one.
_EVERYDAY_READINGS = {
    "私": "わたし",
    "明日": "あした",
    "日本": "にほん",
    "上手": "じょうず",
    "他": "ほか",
    "昨夜": "ゆうべ",
    "何時": "なんじ",
}

# Content words by their part of speech, which do the work of grammar.
_GRAMMAR_WORDS = frozenset((
    "為る", "有る", "居る", "成る", "来る", "行く", "出来る", "下さる", "仕舞う", "見る", "置く",
    "上げる", "呉れる", "貰う", "過ぎる", "思う", "言う", "知れる", "無い", "良い", "欲しい", "事",
    "時", "前", "後", "方", "為", "筈", "積もり", "様", "そう", "みたい", "さん", "好き", "余り",
    "全然", "迚も", "此れ", "其れ", "何", "誰", "何処", "何時", "御",
))  # fmt: skip


class Word(NamedTuple):
    """One entry of the dictionary, in UniDic's terms."""

    surface: str
    pos: str
    pos2: str
    pos3: str
    conjugation: str
    form: str
    lemma: str
    """The standard spelling, shared by the kana and kanji ways of writing the word."""
    base: str
    """The dictionary form, spelt as the surface is."""
    reading: str
    base_reading: str
    known: bool
    tag: str
    """The part of speech and form, or for a function word the word itself."""
    key: str
    """The lemma, or for a name or number its kind."""


# Asking for the few fields in use, as text, is several times faster than node objects.
_WORDS = (
    r'-F "%m\\t%f[0]\\t%f[1]\\t%f[2]\\t%f[4]\\t%f[5]\\t%f[7]\\t%f[10]\\t%f[17]\\t%f[18]\\n" '
    r'-U "%m\\t%f[0]\\t%f[1]\\t%f[2]\\n" -E "%pc"'
)
_COSTS = '-F "%pw,%pC," -U "%pw,%pC," -E "0,%pC"'
_local = threading.local()


def _tagger(output: str = _WORDS) -> fugashi.GenericTagger:
    """MeCab reuses its buffers and fixes its output format, so each thread and format has one."""
    taggers = vars(_local)
    if output not in taggers:
        folder = Path(unidic_lite.DICDIR).as_posix()
        options = f'-r "{folder}/mecabrc" -d "{folder}" -O "" {output}'
        taggers[output] = fugashi.GenericTagger(options)
    return taggers[output]


@lru_cache(maxsize=50_000)
def _word(line: str) -> Word:
    surface, pos, pos2, pos3, *rest = line.split("\t")
    conjugation, form, lemma, base, reading, base_reading = rest or ("", "", "", surface, "", "")
    lemma = lemma.partition("-")[0] or surface
    reading = _EVERYDAY_READINGS.get(surface) or to_hiragana(reading) or surface
    base_reading = _EVERYDAY_READINGS.get(base) or to_hiragana(base_reading) or base
    # A few dozen values serve all words.
    pos, pos2, pos3, conjugation, form = map(intern, (pos, pos2, pos3, conjugation, form))
    own = surface, pos, pos2, pos3, conjugation, form, lemma, base, reading, base_reading
    word = Word(*own, bool(rest), "", "")
    return Word(*own, word.known, intern(_tag(word)), _key(word))


def _tag(word: Word) -> str:
    if word.pos in ("助詞", "助動詞"):
        return f"{word.surface}/{word.pos2 or word.form[:3]}"
    if word.surface in ("、", ","):
        return "、"
    if word.pos in ("連体詞", "接続詞") or word.lemma in _GRAMMAR_WORDS:
        return word.lemma + word.form
    if word.conjugation:
        # The sound changes differ by row, and decide between て and で.
        group = word.conjugation if "音便" in word.form else word.conjugation[:2]
        return f"{word.pos}{group}{word.form}"
    return f"{word.pos}{word.pos2}{word.pos3}{'' if word.known else '?'}"


def _key(word: Word) -> str:
    if word.pos2 == "数詞":
        return "<number>"
    if word.pos2 == "固有名詞":
        return f"<{word.pos3}>"
    if word.pos in ("助詞", "助動詞"):
        return word.surface
    return word.lemma.replace(" ", "") if word.known else f"<{word.pos}>"


def analyse(sentence: str) -> tuple[list[Word], int]:
    """The words of a folded sentence, which join to give it back, and MeCab's cost for them."""
    *lines, cost = _tagger().parse(sentence).split("\n")
    return list(map(_word, lines)), int(cost)


def split_words(sentence: str) -> list[Word]:
    return analyse(sentence)[0]


def dictionary_reading(sentence: str, overrides: Mapping[str, str]) -> str:
    """UniDic's own reading, in katakana, but for the words that `overrides` names."""
    rows = (line.split("\t") for line in _tagger().parse(sentence).split("\n")[:-1])
    return "".join(overrides.get(row[0]) or "".join(row[8:9]) or row[0] for row in rows)


def word_costs(sentence: str) -> NDArray[np.int_]:
    """A row (own cost, connection cost) for each word of `split_words`, and one for the end."""
    return np.array(list(map(int, _tagger(_COSTS).parse(sentence).split(",")))).reshape(-1, 2)
