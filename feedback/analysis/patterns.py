"""Where a text uses a grammar pattern: a listed one, or any other that a teacher writes."""

import re
import tomllib
from collections.abc import Iterable
from functools import cache
from itertools import accumulate
from pathlib import Path
from typing import NamedTuple

from corpus.text.folding import fold
from corpus.text.morphology import Word, split_words
from corpus.text.sentences import sentence_spans
from corpus.text.spans import Span

_WAVES = re.compile("[〜~…]+")
_MOST_PARTS = 4
_SOUND_CHANGES = {"て": "[てで]", "た": "[ただ]"}


class Pattern(NamedTuple):
    name: str
    level: str
    words: re.Pattern[str]
    """For a sentence as `_spelt_out` gives it."""


@cache
def listed_patterns() -> dict[str, Pattern]:
    """By name, easiest first."""
    levels = tomllib.loads(Path(__file__).with_name("patterns.toml").read_text("utf-8"))
    return {
        name: Pattern(name, level, _compile(words))
        for level, patterns in levels.items()
        for name, words in patterns.items()
    }


def listed_name(typed: str) -> str:
    """The list's own spelling of a pattern, if it has it."""
    return next((name for name in listed_patterns() if _bare(name) == _bare(typed)), typed)


def find_patterns(text: str, names: Iterable[str]) -> dict[str, list[Span]]:
    folded = fold(text)
    found: dict[str, list[Span]] = {name: [] for name in names}
    for start, end in sentence_spans(folded.text) if found else ():
        sentence = folded.text[start:end]
        words = split_words(sentence)
        for name, spans in found.items():
            pattern = listed_patterns().get(name)
            places = _of_listed(pattern, words) if pattern else _of_typed(name, sentence)
            spans += [folded.original_span(start + left, start + right) for left, right in places]
    return found


def _bare(name: str) -> str:
    return _WAVES.sub("", fold(name).text)


def _spelt_out(word: Word) -> str:
    """Each of a word's features between bars, so that a pattern can ask for any of them."""
    surface = word.surface.replace("|", "").replace(" ", "")
    return f"|{surface}|={word.lemma}|{word.pos}|{word.pos2}|{word.form[:3]}| "


def _compile(words: str) -> re.Pattern[str]:
    return re.compile("(?<![^ ])" + "".join(map(_compile_word, words.split())))


def _compile_word(word: str) -> str:
    if word == "*":
        return "(?:[^ ]+ ){0,15}?"
    features = "".join(
        f"(?{'!' if feature.startswith('!') else '='}[^ ]*\\|(?:{feature.lstrip('!')})\\|)"
        for feature in word.removesuffix("?").split("&")
    )
    return f"(?:{features}[^ ]+ ){'?' if word.endswith('?') else ''}"


def _of_listed(pattern: Pattern, words: list[Word]) -> list[Span]:
    spelt = "".join(map(_spelt_out, words))
    offsets = list(accumulate((len(word.surface) for word in words), initial=0))
    return [
        (offsets[spelt.count(" ", 0, match.start())], offsets[spelt.count(" ", 0, match.end())])
        for match in pattern.words.finditer(spelt)
    ]


def _of_typed(name: str, sentence: str) -> list[Span]:
    pattern = _compile_typed(name)
    return [match.span() for match in pattern.finditer(sentence)] if pattern else []


@cache
def _compile_typed(name: str) -> re.Pattern[str] | None:
    """Letter for letter, but that 〜 is any words, て may be で, and the last word conjugates."""
    parts = list(filter(None, _WAVES.split(fold(name).text)))[:_MOST_PARTS]
    if not parts:
        return None
    last = split_words(parts[-1])[-1]
    if last.conjugation and last.pos != "助動詞" and len(parts[-1]) > 2:
        parts[-1] = parts[-1][:-1] if last.lemma != "為る" else parts[-1][:-2] + "\0"
    escaped = [
        _SOUND_CHANGES.get(part[0], re.escape(part[0])) + re.escape(part[1:]) for part in parts
    ]
    return re.compile(".{1,30}?".join(escaped).replace("\0", "[さしすせ]"))
