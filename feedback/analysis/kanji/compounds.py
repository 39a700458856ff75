"""Words that stand side by side: compounds, counters, and kana beside the writer's own kanji."""

from collections.abc import Iterator, Sequence
from itertools import chain

from corpus.models.kanji_dictionary import Entry
from corpus.text.counters import COUNTERS, parse_numeral, read_count
from corpus.text.kana import has_kanji
from feedback.analysis.kanji.board import Board
from feedback.analysis.kanji.lattice import OPEN, Piece

_COMPOUND_CHANCE = -1.5
"""Log10. 館 follows 図書 at least this often, and 雨 does not follow 今日 so."""


def join(pieces: Sequence[Piece]) -> Piece:
    spelling = "".join(piece.entry.spelling for piece in pieces)
    cost = sum(piece.entry.cost for piece in pieces)
    tokens = tuple(chain.from_iterable(piece.entry.tokens for piece in pieces))
    return Piece(pieces[0].start, pieces[-1].end, Entry(spelling, cost, tokens), OPEN)


def join_compounds(board: Board, pieces: list[Piece]) -> list[Piece]:
    """The analyser parts 図書 from 館, but a student should be offered the whole word."""
    joined: list[Piece] = []
    for piece in pieces:
        if joined and _is_compound(board, joined[-1], piece):
            joined[-1] = join([joined[-1], piece])
        else:
            joined.append(piece)
    return joined


def _is_compound(board: Board, head: Piece, tail: Piece) -> bool:
    touching = (head.entry.spelling[-1], tail.entry.spelling)
    if len(tail.entry.spelling) > 1 or not all(map(has_kanji, touching)):
        return False
    if board.limits[head.start] < tail.end or has_kanji(board.text[head.start : tail.end]):
        return False
    is_count = tail.entry.spelling in COUNTERS and parse_numeral(head.entry.spelling) is not None
    return is_count or _pair(board, head, tail)[0] > _COMPOUND_CHANCE


def _pair(board: Board, first: Piece, second: Piece) -> tuple[float, bool]:
    """The log10 chance that one word follows the other, and whether the corpus has the pair."""
    tokens = f"{first.entry.tokens[-1]} {second.entry.tokens[0]}"
    *_, (chance, length, _) = board.dictionary.model.full_scores(tokens, False, False)
    return chance, length > 1


def keep_half_written_words(board: Board, pieces: list[Piece]) -> Iterator[Piece]:
    """Beginners write べん強 when they know one kanji of two. It must not become 弁強."""
    for index, piece in enumerate(pieces):
        reading = board.text[piece.start : piece.end]
        beside = [
            other
            for other in pieces[max(0, index - 1) : index + 2]
            if _is_lone_kanji(board, other) and len(piece.entry.spelling) == 1 < len(reading)
        ]
        if beside and not any(_pair(board, *sorted([piece, other]))[1] for other in beside):
            yield piece._replace(entry=piece.entry._replace(spelling=reading))
        else:
            yield piece


def _is_lone_kanji(board: Board, piece: Piece) -> bool:
    return piece.end - piece.start == 1 and has_kanji(board.text[piece.start])


def is_miscounted(spelling: str, reading: str) -> bool:
    """True for さんほん as 三本: furigana would confirm the missing sound change."""
    number, counter = parse_numeral(spelling[:-1]), spelling[-1]
    return bool(number and counter in COUNTERS and reading != read_count(number, counter))
