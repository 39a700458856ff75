"""The word 3-gram settles what the stages have left open."""

import re
from collections.abc import Iterator
from typing import NamedTuple

import kenlm

from corpus.build.kanji_words import in_numerals
from corpus.models.kanji_dictionary import Entry, as_token, script_of
from corpus.text.kana import HIRAGANA, KANJI, KATAKANA
from feedback.analysis.kanji.board import Board

OPEN = "word model"
UNKNOWN_KANA_COST = -1.0
"""For each kana of a stretch that is no word, such as a misspelling, and so stays as it is."""
_BEAM = 6
_BEAM_WIDTH = 5.0
_LONGEST_WRITTEN = 8
_LONGEST_UNKNOWN = 6
UNKNOWN = ("<unk>",)
_RUN = re.compile(f"[{KATAKANA}]{{1,30}}|[A-Za-z]{{1,30}}|[0-9]{{1,30}}|.", re.DOTALL)
_WRITTEN = re.compile(f"[{KANJI}{KATAKANA}]")
_UNKNOWN_KANA = re.compile(f"[{HIRAGANA}ー]{{2,{_LONGEST_UNKNOWN}}}")


class Piece(NamedTuple):
    """A word of the result."""

    start: int
    end: int
    entry: Entry
    stage: str
    by_neighbours: bool = False
    """True if the neighbouring characters chose it from its homophones."""


class _Path(NamedTuple):
    score: float
    piece: Piece | None
    before: "_Path | None"


def best_pieces(board: Board) -> list[Piece]:
    """The likeliest words that respect the board."""
    model = board.dictionary.model
    opening = kenlm.State()
    model.BeginSentenceWrite(opening)
    paths: dict[int, dict[kenlm.State, _Path]] = {0: {opening: _Path(0, None, None)}}
    for start, limit in enumerate(_limits(board)):
        if arrived := paths.pop(start, None):
            kept = _prune(arrived)
            for piece in _pieces_at(board, start, limit):
                _advance(model, kept, piece, paths.setdefault(piece.end, {}))
    _, path = max(
        paths[len(board.text)].items(),
        key=lambda pair: pair[1].score + model.BaseScore(pair[0], "</s>", kenlm.State()),
    )
    pieces = []
    while path.piece and path.before:
        pieces.append(path.piece)
        path = path.before
    return pieces[::-1]


def _limits(board: Board) -> list[int]:
    """How far a word from each offset may reach before it meets a space or a settled word."""
    limits, next_place = [], len(board.text)
    for index in reversed(range(len(board.text))):
        limits.append(min(next_place, board.limits[index]))
        if index in board.places:
            next_place = index
    return limits[::-1]


def _prune(paths: dict[kenlm.State, _Path]) -> list[tuple[kenlm.State, _Path]]:
    ranked = sorted(paths.items(), key=lambda pair: -pair[1].score)[:_BEAM]
    return [pair for pair in ranked if pair[1].score > ranked[0][1].score - _BEAM_WIDTH]


def _advance(
    model: kenlm.Model,
    paths: list[tuple[kenlm.State, _Path]],
    piece: Piece,
    arrived: dict[kenlm.State, _Path],
) -> None:
    for state, path in paths:
        score = path.score + piece.entry.cost
        for token in piece.entry.tokens:
            before, state = state, kenlm.State()
            score += model.BaseScore(before, token, state)
        other = arrived.get(state)
        if other is None or score > other.score:
            arrived[state] = _Path(score, piece, path)


def _pieces_at(board: Board, start: int, limit: int) -> Iterator[Piece]:
    entries = board.dictionary.entries
    if place := board.places.get(start):
        reading = board.text[start : place.end]
        fitting = [entry for entry in entries(reading) if script_of(entry.spelling) == place.script]
        chosen = [entry for entry in fitting if entry.spelling == place.spelling]
        for entry in chosen or fitting or [Entry(reading, 0, UNKNOWN)]:
            yield Piece(start, place.end, entry, place.stage, bool(chosen))
        return
    for reading in board.readings[start]:
        if start + len(reading) <= limit:
            for entry in entries(reading):
                yield Piece(start, start + len(reading), entry, OPEN)
    for entry in _as_written(board, start, limit):
        yield Piece(start, start + len(entry.spelling), entry, OPEN)


def _as_written(board: Board, start: int, limit: int) -> Iterator[Entry]:
    """The ways to leave the text alone. There is always one."""
    ahead = board.text[start : min(limit, start + _LONGEST_WRITTEN)]
    if written := _WRITTEN.search(ahead):
        for length in range(written.end(), len(ahead) + 1):
            if ahead[:length] in board.dictionary.model:
                yield Entry(ahead[:length], 0, (ahead[:length],))
    if unknown := _UNKNOWN_KANA.match(ahead):
        for length in range(2, unknown.end() + 1):
            yield Entry(ahead[:length], UNKNOWN_KANA_COST * length, UNKNOWN)
    if run := _RUN.match(board.text, start, limit):
        yield Entry(run[0], 0, _tokens_of(run[0]))


def _tokens_of(run: str) -> tuple[str, ...]:
    """The model has learnt small numbers in kanji."""
    if run.isascii() and run.isdigit() and len(run) <= 2 and int(run):
        return (in_numerals(run)[-1],)
    return (as_token(run),)
