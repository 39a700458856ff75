"""Weighing a word against its homophones, and the class's say in it."""

from collections.abc import Iterator
from typing import NamedTuple

from corpus.models.kanji_dictionary import Entry
from corpus.text.kana import has_kanji
from feedback.analysis.kanji.adaptation import MAX_READING, Adaptation, demerit
from feedback.analysis.kanji.board import Board
from feedback.analysis.kanji.compounds import is_miscounted, join
from feedback.analysis.kanji.lattice import OPEN, UNKNOWN, Piece
from feedback.analysis.kanji.stages import CLASS_WORD

# Scores are log10. One correction outweighs a context of 10^4 to 1, and two outweigh any.
_DEMERIT_WEIGHT = 0.4
_CONTEXT_LIMIT = 8.0
_SURE_MARGIN = 0.7
_HOMOPHONE_MARGIN = 5.0
_MAX_HOMOPHONES = 5


class Standing(NamedTuple):
    homophones: tuple[str, ...]
    sure: bool


def apply_class_choices(board: Board, pieces: list[Piece], adaptation: Adaptation) -> list[Piece]:
    pieces = list(_join_corrected(board, pieces, adaptation))
    for index, piece in enumerate(pieces):
        reading = board.text[piece.start : piece.end]
        # One corrected は must not turn every particle into 歯.
        if reading in adaptation and piece.entry.spelling != reading[0]:
            pieces[index] = _class_choice(board, pieces, index, adaptation)
    return pieces


def _join_corrected(board: Board, pieces: list[Piece], adaptation: Adaptation) -> Iterator[Piece]:
    """Words that a teacher has corrected together, such as 二 and 回, become one."""
    index = 0
    while index < len(pieces):
        first, taken, spelling = pieces[index], 1, ""
        for count, last in enumerate(pieces[index : index + MAX_READING], start=1):
            spelling += last.entry.spelling
            if spelling in adaptation.get(board.text[first.start : last.end], ()):
                taken = count
        yield join(pieces[index : index + taken]) if taken > 1 else first
        index += taken


def _class_choice(board: Board, pieces: list[Piece], index: int, adaptation: Adaptation) -> Piece:
    piece = pieces[index]
    reading = board.text[piece.start : piece.end]
    counts = adaptation[reading]
    known = {entry.spelling: entry for entry in (*board.dictionary.entries(reading), piece.entry)}
    present = _score(board, pieces, index, piece.entry)

    def merit(spelling: str) -> float:
        # The context says nothing of a new word, nor of a wish to keep a word in kana.
        is_judged = spelling in known and spelling != reading
        loss = present - _score(board, pieces, index, known[spelling]) if is_judged else 0
        standing = demerit(counts[spelling]) if spelling in counts else 0
        return -min(max(loss, 0), _CONTEXT_LIMIT) - _DEMERIT_WEIGHT * standing

    wanted = [spelling for spelling in counts if counts[spelling]["frequency"]]
    own = [] if piece.stage == CLASS_WORD and wanted else [piece.entry.spelling]
    best = max(own + wanted, key=merit)
    if best not in wanted:
        return piece
    return Piece(piece.start, piece.end, known.get(best, Entry(best, 0, UNKNOWN)), CLASS_WORD)


def standing_of(board: Board, pieces: list[Piece], index: int) -> Standing:
    """A word is sure if it clearly beats its homophones and its context has been seen."""
    piece = pieces[index]
    reading = board.text[piece.start : piece.end]
    present = _score(board, pieces, index, piece.entry)
    margins = sorted(
        (present - _score(board, pieces, index, entry), entry.spelling)
        for entry in board.dictionary.entries(reading)
        if has_kanji(entry.spelling) and entry.spelling != piece.entry.spelling
    )
    homophones = tuple(
        spelling for margin, spelling in margins[:_MAX_HOMOPHONES] if margin < _HOMOPHONE_MARGIN
    )
    is_clear = piece.by_neighbours or not margins or margins[0][0] >= _SURE_MARGIN
    is_seen = piece.stage != OPEN or _fits_in(board, pieces, index)
    is_sure = is_clear and is_seen and not is_miscounted(piece.entry.spelling, reading)
    return Standing(homophones, is_sure or piece.stage == CLASS_WORD)


def _fits_in(board: Board, pieces: list[Piece], index: int) -> bool:
    """The scraps of a misspelt word can spell short words, but not in company the corpus has."""
    piece = pieces[index]
    before, after = _context(pieces, index)
    tokens = [*before[-1:], *piece.entry.tokens, *after[:1]]
    scores = list(board.dictionary.model.full_scores(" ".join(tokens), not before, not after))
    seen = [scores[position][1] > 1 for position in (min(len(before), 1), -1)]
    return all(seen) or (piece.end - piece.start > 2 and any(seen))


def _score(board: Board, pieces: list[Piece], index: int, entry: Entry) -> float:
    before, after = _context(pieces, index)
    text = " ".join([*before, *entry.tokens, *after])
    return entry.cost + board.dictionary.model.score(text, index < 2, index + 3 > len(pieces))


def _context(pieces: list[Piece], index: int) -> tuple[list[str], list[str]]:
    before, after = pieces[max(0, index - 2) : index], pieces[index + 1 : index + 3]
    return (
        [token for piece in before for token in piece.entry.tokens],
        [token for piece in after for token in piece.entry.tokens],
    )
