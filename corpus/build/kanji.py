"""Building the dictionaries and the word model of kana-to-kanji conversion."""

import math
import re
import tempfile
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from itertools import chain
from pathlib import Path

from tqdm import tqdm

from corpus.build.kanji_clues import (
    find_affixes,
    find_clues,
    find_katakana,
    find_keywords,
    kana_text,
)
from corpus.build.kanji_words import SpeltWord, spelt_words
from corpus.build.kenlm_tools import Recipe, estimate
from corpus.models.kanji_dictionary import WORD_MODEL, Entry, as_token, write_clues, write_words
from corpus.text.kana import HIRAGANA, KANJI, KATAKANA, has_kanji, is_katakana, to_hiragana

RECIPE = Recipe(3, (0, 1, 2))
MAX_SPELLINGS = 12
LARGE_CORPUS = 100_000
"""In a corpus of this many words or more, a word seen once is often a slip, and is left out."""
KATAKANA_COST = -2.0
OTHER_READING_COST = -1.0

# Right readings that the analyser never gives.
_OTHER_READINGS = {
    "私": "わたくし", "明日": "あす", "日本": "にっぽん", "昨夜": "さくや", "他": "た",
    "昨日": "さくじつ", "今日": "こんにち", "七": "しち", "四": "し", "九": "く",
    "辛い": "からい", "一日": "ついたち",
}  # fmt: skip
_READING = re.compile(f"[{HIRAGANA}{KATAKANA}]*[{HIRAGANA}][{HIRAGANA}{KATAKANA}]*")
_SPELLING = re.compile(f"[{HIRAGANA}{KATAKANA}{KANJI}]+")
_KATAKANA_RUN = re.compile(f"[{KATAKANA}]{{2,}}")

_Tokens = Mapping[tuple[str, str], str]


def build_kanji_models(sentences: list[str], folder: Path) -> None:
    """Write the three files that `KanjiDictionary` reads."""
    distinct = tqdm(dict.fromkeys(sentences), "Reading words for kanji", unit=" sentences")
    _build([spelt_words(sentence) for sentence in distinct], folder)


def _build(sentences: list[list[SpeltWord]], folder: Path) -> None:
    counts = Counter(chain.from_iterable(sentences))
    parts = _count_parts(counts)
    least = 2 if counts.total() >= LARGE_CORPUS else 1
    tokens = _name_tokens(parts, least)
    words = _collect_entries(counts, parts, tokens, least)
    write_words(folder, words)
    text = kana_text(sentences)
    lists = {
        "keywords": [" ".join(pair) for pair in find_keywords(counts, text).items()],
        "katakana": find_katakana(counts, text),
        "prefixes": find_affixes(counts, "prefix"),
        "suffixes": find_affixes(counts, "suffix"),
    }
    write_clues(folder, lists, find_clues(sentences, text, words))
    spaced = {word: " ".join(tokens[part] for part in word.parts) for word in counts}
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch, "tokens.txt")
        with path.open("w", encoding="utf-8", newline="\n") as file:
            file.writelines(" ".join(map(spaced.__getitem__, line)) + "\n" for line in sentences)
        estimate(path, folder / WORD_MODEL, RECIPE)


def _count_parts(counts: Mapping[SpeltWord, int]) -> Counter[tuple[str, str]]:
    parts: Counter[tuple[str, str]] = Counter()
    for word, count in counts.items():
        for part in word.parts:
            parts[part] += count
    return parts


def _name_tokens(parts: Counter[tuple[str, str]], least: int) -> _Tokens:
    """A spelling stands for its commonest reading, so that kanji in a text need no reading."""
    tokens = {}
    taken = set()
    for (spelling, reading), count in parts.most_common():
        if as_token(spelling) != spelling:
            tokens[spelling, reading] = as_token(spelling)
        elif count < least:
            tokens[spelling, reading] = "RARE"
        else:
            tokens[spelling, reading] = f"{spelling}/{reading}" if spelling in taken else spelling
            taken.add(spelling)
    return tokens


def _collect_entries(
    counts: Mapping[SpeltWord, int], parts: Counter[tuple[str, str]], tokens: _Tokens, least: int
) -> dict[str, list[Entry]]:
    found = chain(_plain_entries(parts, tokens), _changed_entries(counts, parts, tokens))
    words: dict[str, dict[str, Entry]] = defaultdict(dict)
    for count, reading, entry in sorted(found, key=lambda row: (-row[0], row[1:])):
        if count >= least and _READING.fullmatch(reading) and _SPELLING.fullmatch(entry.spelling):
            words[reading].setdefault(entry.spelling, entry)
    return {reading: list(found.values())[:MAX_SPELLINGS] for reading, found in words.items()}


def _plain_entries(
    parts: Counter[tuple[str, str]], tokens: _Tokens
) -> Iterator[tuple[float, str, Entry]]:
    for (spelling, reading), count in parts.items():
        entry = Entry(spelling, 0, (tokens[spelling, reading],))
        if is_katakana(spelling):
            yield count / 5, to_hiragana(spelling), entry._replace(cost=KATAKANA_COST)
        elif has_kanji(spelling) != has_kanji(reading) or spelling == reading:
            yield count, reading, entry
        if has_kanji(spelling) and (run := _KATAKANA_RUN.search(spelling)):
            yield count, reading.replace(to_hiragana(run[0]), run[0], 1), entry
        if spelling in _OTHER_READINGS:
            yield count / 10, _OTHER_READINGS[spelling], entry._replace(cost=OTHER_READING_COST)


def _changed_entries(
    counts: Mapping[SpeltWord, int], parts: Counter[tuple[str, str]], tokens: _Tokens
) -> Iterator[tuple[float, str, Entry]]:
    """Numbers with their counters, and words whose sound a neighbour has changed."""
    for word, count in counts.items():
        named = tuple(tokens[part] for part in word.parts)
        if len(named) > 1:
            yield count, word.reading, Entry(word.spelling, 0, named)
        elif word.reading != word.parts[0][1]:
            cost = math.log10(count / parts[word.parts[0]])
            yield count, word.reading, Entry(word.spelling, cost, named)
