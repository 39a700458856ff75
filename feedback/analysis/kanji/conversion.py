"""From a text to its words, and from those to the text in kanji or to suggestions."""

import re
from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path

from corpus.models.kanji_dictionary import KanjiDictionary
from corpus.models.manifest import model_folder
from corpus.text.folding import Folded, fold
from corpus.text.kana import HIRAGANA, KANJI, KATAKANA, has_kanji
from corpus.text.sentences import spans_between_marks
from feedback.analysis.kanji.adaptation import Adaptation
from feedback.analysis.kanji.board import Board
from feedback.analysis.kanji.choice import apply_class_choices, standing_of
from feedback.analysis.kanji.compounds import join_compounds, keep_half_written_words
from feedback.analysis.kanji.lattice import Piece, best_pieces
from feedback.analysis.kanji.levels import level_of, levels_up_to
from feedback.analysis.kanji.spelling import Spelling
from feedback.analysis.kanji.stages import run_stages
from feedback.analysis.kanji.style import in_school_style

_HIRAGANA = re.compile(f"[{HIRAGANA}]")
_KANA_OR_MARK = re.compile(f"[{HIRAGANA}{KATAKANA}、。「」・]")
_JAPANESE = f"[{HIRAGANA}{KATAKANA}{KANJI}、。「」]"
# A space between two katakana words parts a name, and stays.
_WORD_SPACE = re.compile(
    f"(?<={_JAPANESE})(?!(?<=[{KATAKANA}])[ \u3000]+[{KATAKANA}])[ \u3000]+(?={_JAPANESE})"
    f"|(?<=[{HIRAGANA}])[ \u3000]+(?=[0-9０-９])"
)


@lru_cache(maxsize=2)
def _dictionary(folder: Path) -> KanjiDictionary:
    return KanjiDictionary(folder)


def convert(
    folded: Folded, adaptation: Adaptation | None = None, staged: bool = True
) -> Iterator[tuple[int, Board, list[Piece]]]:
    """Each sentence that holds hiragana: its offset in the folded text, its board and its words.

    Without `staged` the word model works alone, which shows what the stages contribute.
    """
    for offset, end in spans_between_marks(folded.text):
        sentence = folded.text[offset:end]
        if not _HIRAGANA.search(sentence):
            continue
        spaces = {
            index - offset
            for index in range(offset + 1, end)
            if any(map(str.isspace, folded.original[folded.ends[index - 1] : folded.starts[index]]))
        }
        board = Board(sentence, spaces, _dictionary(model_folder()))
        if staged:
            run_stages(board, adaptation or ())
        pieces = [in_school_style(board, piece) for piece in best_pieces(board)]
        pieces = list(keep_half_written_words(board, pieces))
        if adaptation:
            pieces = apply_class_choices(board, pieces, adaptation)
        yield offset, board, pieces


def to_kanji(text: str, adaptation: Adaptation | None = None) -> str:
    """The text in ordinary kanji and kana, without spaces between its words."""
    folded = fold(text)
    written = [
        plain if _KANA_OR_MARK.match(plain) else text[start:end]
        for plain, start, end in zip(folded.text, folded.starts, folded.ends, strict=True)
    ]
    for offset, board, pieces in convert(folded, adaptation):
        for start, end, entry, *_ in pieces:
            if entry.spelling != board.text[start:end]:
                written[offset + start : offset + end] = [entry.spelling] + [""] * (end - start - 1)
    gaps = [
        text[start:end]
        for start, end in zip([0, *folded.ends], [*folded.starts, len(text)], strict=True)
    ]
    whole = "".join(gap + word for gap, word in zip(gaps, [*written, ""], strict=True))
    return _WORD_SPACE.sub("", whole)


def suggest(
    text: str, level: str | None = None, adaptation: Adaptation | None = None
) -> list[Spelling]:
    """The kana words that `to_kanji` writes in kanji, in order, with no kanji beyond `level`."""
    allowed = levels_up_to(level)
    folded = fold(text)
    found = []
    for offset, board, words in convert(folded, adaptation):
        pieces = join_compounds(board, words)
        for index, (start, end, entry, *_) in enumerate(pieces):
            kanji, reading = entry.spelling, board.text[start:end]
            if kanji != reading and has_kanji(kanji) and level_of(kanji) in allowed:
                span = folded.original_span(offset + start, offset + end)
                homophones, sure = standing_of(board, pieces, index)
                found.append(Spelling(*span, kanji, reading, homophones, level_of(kanji), sure))
    return found
