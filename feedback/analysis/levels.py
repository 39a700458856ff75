"""How hard the words and kanji of a text are, by JLPT level. The lists are unofficial."""

from collections import defaultdict
from functools import cache

from corpus.models.dictionary import Dictionary
from corpus.text.folding import fold
from corpus.text.kana import has_japanese, has_kanji, is_hiragana
from corpus.text.morphology import Word, split_words
from corpus.text.sentences import sentence_spans
from feedback.analysis.kanji.levels import level_of
from feedback.checker.models import load_models

JLPT_LEVELS = ("N5", "N4", "N3", "N2", "N1")
_CONTENT_WORDS = ("名詞", "代名詞", "動詞", "形容詞", "形状詞", "副詞", "接続詞", "連体詞")

ByLevel = dict[str | None, list[str]]
"""Each distinct one, in order of appearance. None is for those that no level lists."""


def words_by_level(text: str) -> ByLevel:
    """Names and numbers have no level, and are left out."""
    folded, levels = fold(text).text, _word_levels(load_models().dictionary)
    found: dict[str, tuple[str, str | None]] = {}
    for start, end in sentence_spans(folded):
        for word in filter(_has_level, _whole_words(split_words(folded[start:end]), levels)):
            ranks = [levels[key] for key in (word.base, word.lemma) if key in levels]
            found.setdefault(word.lemma, (word.base, JLPT_LEVELS[min(ranks)] if ranks else None))
    return _grouped(dict(found.values()))


def kanji_by_level(text: str) -> ByLevel:
    beyond = _kanji_levels(load_models().dictionary)
    kanji = (one for one in fold(text).text if has_kanji(one))
    return _grouped({one: level_of(one) or beyond.get(one) for one in dict.fromkeys(kanji)})


def _whole_words(words: list[Word], listed: dict[str, int]) -> list[Word]:
    """The lists have 土曜日 and 図書館, which the analyser cuts in two."""
    whole: list[Word] = []
    for word in words:
        joined = whole[-1].surface + word.surface if whole else ""
        if (
            joined in listed
            and whole[-1].pos in ("名詞", "接頭辞")
            and word.pos in ("名詞", "接尾辞")
        ):
            whole[-1] = word._replace(surface=joined, base=joined, lemma=joined, pos="名詞")
        else:
            whole.append(word)
    return whole


def _has_level(word: Word) -> bool:
    is_content = word.pos in _CONTENT_WORDS and word.pos2 not in ("固有名詞", "数詞", "助動詞語幹")
    return (
        is_content
        and has_japanese(word.surface)
        and not (is_hiragana(word.base) and len(word.base) == 1)
    )


def _grouped(levels: dict[str, str | None]) -> ByLevel:
    groups = defaultdict(list)
    for thing, level in levels.items():
        groups[level].append(thing)
    return {level: groups[level] for level in (*JLPT_LEVELS, None)}


@cache
def _word_levels(dictionary: Dictionary) -> dict[str, int]:
    """As spelt and in kana, with the index of the easiest level."""
    ranks: dict[str, int] = {}
    for word in (word for word in dictionary.headwords if word.level):
        for key in (word.spelling, word.reading):
            rank = len(JLPT_LEVELS) - word.level
            ranks[key] = min(rank, ranks.get(key, rank))
    return ranks


@cache
def _kanji_levels(dictionary: Dictionary) -> dict[str, str]:
    """Past the lists for N5 to N3, a kanji is N2 if a word up to N2 has it, and N1 if one of N1."""
    words = sorted((word for word in dictionary.headwords if word.level), key=lambda w: w.level)
    return {one: "N1" if word.level == 1 else "N2" for word in words for one in word.spelling}
