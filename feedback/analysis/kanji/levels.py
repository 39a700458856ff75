"""Which kanji a class can be expected to know."""

import tomllib
from functools import cache
from pathlib import Path

from corpus.text.kana import has_kanji

LEVELS = ("N5", "N4", "N3")
"""From the easiest. Wherever a level is asked for or given, None means any kanji."""


@cache
def _ranks() -> dict[str, int]:
    lists = tomllib.loads(Path(__file__).with_name("levels.toml").read_text("utf-8"))
    return {kanji: rank for rank, level in enumerate(LEVELS) for kanji in lists[level]}


def level_of(spelling: str) -> str | None:
    """The level of its hardest kanji, or None if that is beyond N3."""
    ranks = [_ranks().get(character, len(LEVELS)) for character in spelling if has_kanji(character)]
    return (*LEVELS, None)[max(ranks, default=0)]


def levels_up_to(level: str | None) -> tuple[str | None, ...]:
    if level is None:
        return (*LEVELS, None)
    if level not in LEVELS:
        raise ValueError(f"{level!r} is not a kanji level: give {', '.join(LEVELS)} or None")
    return LEVELS[: LEVELS.index(level) + 1]
