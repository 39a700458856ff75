"""Words that chat often spells in kanji, and that textbooks and official style keep in kana."""

import re

from feedback.analysis.kanji.board import Board
from feedback.analysis.kanji.lattice import Piece

_KANA_WORDS = re.compile(
    # Kanji borrowed for their sound or sense, with no standard reading to learn.
    "沢山|色々|色んな|丁度|是非|折角|流石|勿論|綺麗|奇麗|煙草|珈琲|素敵|可哀想|[何此其]処|何故|所謂"
    "|(?:美味し|可愛|不味|有難|有り難|宜し|可笑し).*"
    # Words that serve as grammar.
    "|筈|迄|又|但し|殆ど|(?:下さ|出来(?!事)|致し|御座|無[いくか]).*|[有在居][らりるれっ]"
)
_FORMAL_NOUNS = {
    ("事", "こと"), ("方", "ほう"), ("時", "とき"), ("為", "ため"), ("様", "よう"), ("等", "など"),
    ("程", "ほど"), ("位", "くらい"),
}  # fmt: skip
# Verbs that the standard list of kanji writes in one way only: 観る is 見る.
_VERB_VARIANTS = {
    ("観", "み"): "見", ("呑", "の"): "飲", ("訊", "き"): "聞", ("逢", "あ"): "会",
    ("云", "い"): "言", ("判", "わ"): "分", ("解", "わ"): "分", ("停", "と"): "止",
}  # fmt: skip


def in_school_style(board: Board, piece: Piece) -> Piece:
    spelling, reading = piece.entry.spelling, board.text[piece.start : piece.end]
    if (spelling, reading) in _FORMAL_NOUNS or _KANA_WORDS.fullmatch(spelling):
        spelling = reading
    elif (kanji := _VERB_VARIANTS.get((spelling[0], reading[0]))) and spelling[1:] == reading[1:]:
        spelling = kanji + reading[1:]
    return piece._replace(entry=piece.entry._replace(spelling=spelling))
