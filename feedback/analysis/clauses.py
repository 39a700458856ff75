"""Clauses that modify a noun, and whether the noun has a role in them (Murata).

In 魚を焼く人 the person does the grilling: an inner relation. In 魚を焼くにおい the smell has no
role in the clause: an outer one.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Literal

from corpus.models.case_pairs import CasePairs, is_light_verb, is_plain_noun, verb_lemma
from corpus.models.manifest import model_folder
from corpus.text.folding import fold
from corpus.text.morphology import Word
from corpus.text.sentences import sentence_spans
from feedback.checker.opinions.negative_degree import negative_degree
from feedback.checker.sentence import Sentence

OUTER_FROM = 0.95


def _lemmas(spaced: str) -> frozenset[str]:
    return frozenset(spaced.split())


# A corpus of this size pairs these nouns with too few verbs, or too many, for Q to tell.
# They are spelt as UniDic's lemmas are.
_ALWAYS_OUTER = _lemmas(
    "事 為 筈 訳 積もり 侭 場合 際 度 前 後 間 内 上 以上 以外 他 通り 途中 直前 直後 最中 一方 "
    "代わり 御陰 所為 限り 程 余り 必要 恐れ 方"
)
_CONTENT_NOUNS = _lemmas(
    "話 噂 ニュース 知らせ 予定 計画 約束 目的 目標 夢 希望 考え 気 気持ち 感じ 意見 理由 原因 "
    "結果 方法 経験 思い出 記憶 習慣 癖 趣味 仕事 練習 準備 機会 チャンス 自信 勇気 力 能力 性 "
    "権利 義務 事実 事件 事故 問題 状態 状況 様子 姿 音 声 匂い 香り 味 煙 写真 絵 時 頃 暇 時間 "
    "御釣り 釣り 帰り 残り 隣 横 点 傾向 方針 制度 効果 機能 技術"
)
_PEOPLE = _lemmas("人 者 子 子供 友達 先生 学生 男 女 さん 君 ちゃん 達 私 物")


@dataclass(frozen=True, slots=True, kw_only=True)
class Clause:
    """Offsets count code points of the text as it was given, end exclusive."""

    start: int
    end: int
    noun_start: int
    noun_end: int
    relation: Literal["inner", "outer"]
    degree: float
    """How surely it is outer, from 0 to 1: Murata's Q, or 0 or 1 where grammar settles it."""


@cache
def open_case_pairs(folder: Path) -> CasePairs:
    return CasePairs(folder)


def noun_clauses(text: str) -> list[Clause]:
    """Each clause with a verb that modifies a noun, in the order of the nouns. They may nest."""
    folded = fold(text)
    clauses = []
    for offset, stop in sentence_spans(folded.text):
        sentence = Sentence(folded.text[offset:stop])
        for indexes, degree in _find(sentence.words):
            first, last, noun, noun_last = (offset + sentence.offsets[i] for i in indexes)
            start, end = folded.original_span(first, last)
            noun_start, noun_end = folded.original_span(noun, noun_last)
            relation: Literal["inner", "outer"] = "outer" if degree >= OUTER_FROM else "inner"
            clauses.append(
                Clause(
                    start=start,
                    end=end,
                    noun_start=noun_start,
                    noun_end=noun_end,
                    relation=relation,
                    degree=degree,
                )
            )
    return clauses


def _find(words: list[Word]) -> Iterator[tuple[tuple[int, int, int, int], float]]:
    """The word indexes that bound each clause and its noun, and its degree."""
    for end in range(1, len(words)):
        if not words[end - 1].form.startswith(("連体形", "終止形")):
            continue
        noun, noun_end = _noun_at(words, end)
        if noun == noun_end or (verb := _verb_before(words, end)) is None:
            continue
        start = _clause_start(words, verb)
        yield (start, end, noun, noun_end), _degree(words, start, verb, words[noun_end - 1])


def _noun_at(words: Sequence[Word], start: int) -> tuple[int, int]:
    """The next compound noun, past an opening bracket or a one-word modifier."""
    while start < len(words) and (modifier := _modifier_length(words[start : start + 2])):
        start += modifier
    end = start + (start < len(words) and words[start].pos == "接頭辞")
    first = end
    while end < len(words) and is_plain_noun(words[end]):
        end += 1
        if end - 1 == first and words[first].lemma in (*_ALWAYS_OUTER, "時"):
            break  # 寝る前本を読む holds no compound
    return (start, end) if end > first else (start, start)


def _modifier_length(words: Sequence[Word]) -> int:
    word = words[0]
    if word.pos == "連体詞" or word.pos2 == "括弧開":
        return 1
    if word.pos == "形容詞" and word.pos2 == "一般" and word.form.startswith("連体形"):
        return 1
    return 2 * (word.pos == "形状詞" and word.pos2 == "一般" and words[-1].surface == "な")


def _verb_before(words: Sequence[Word], end: int) -> int | None:
    """The main verb of the predicate that ends here: the 読む of 読んでいなかった."""
    index = end - 1
    while index and words[index].pos == "助動詞":
        if words[index].lemma in ("です", "ます"):
            return None  # more often a missing 。 than a polite modifier
        index -= 1
    while index > 1 and words[index].pos2 == "非自立可能" and _is_te(words[index - 1]):
        index -= 2
        while index and words[index].pos == "助動詞":
            index -= 1
    if words[index].pos != "動詞" or not words[index].known:
        return None
    if _is_quoting(words, index):  # 帰るという話 has a clause, but さくらという店 has none
        return index if index > 1 and words[index - 2].conjugation else None
    return index


def _is_te(word: Word) -> bool:
    return word.pos2 == "接続助詞" and word.surface in ("て", "で")


def _is_quoting(words: Sequence[Word], verb: int) -> bool:
    return verb > 0 and words[verb].surface == "いう" and words[verb - 1].surface in ("と", "って")


def _clause_start(words: Sequence[Word], verb: int) -> int:
    """After the last topic, comma or joined clause, which mostly belong to the main verb."""
    start = verb - is_light_verb(words, verb)
    while start:
        word = words[start - 1]
        if word.pos2 in ("読点", "括弧開") or word.pos in ("接続詞", "感動詞"):
            break
        if word.pos2 == "係助詞" and word.surface == "は":
            break
        if word.pos2 == "接続助詞" and words[start].pos2 != "非自立可能":
            break
        start -= 1
    return start


def _degree(words: Sequence[Word], start: int, verb: int, noun: Word) -> float:
    if _is_quoting(words, verb) or noun.lemma in _ALWAYS_OUTER:
        return 0.0 if noun.lemma in _PEOPLE or noun.reading == "かた" else 1.0
    if noun.lemma in _PEOPLE or noun.pos2 == "固有名詞":
        return 0.0
    pairs, lemma = open_case_pairs(model_folder()), verb_lemma(words, verb)
    if noun.lemma in _CONTENT_NOUNS:  # 聞いた話 is inner, and 日本へ行く話 is not
        has_object = any(word.surface == "を" for word in words[start:verb])
        return float(has_object or not pairs.is_subject_or_object(noun.lemma, lemma))
    return negative_degree(pairs.missing(noun.lemma, lemma))
