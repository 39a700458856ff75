"""A plain copy of a text for checking, with the way back to the student's own offsets."""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import lru_cache

_VOICING_MARKS = {
    "\u3099": "\u3099", "゛": "\u3099", "ﾞ": "\u3099",
    "\u309a": "\u309a", "゜": "\u309a", "ﾟ": "\u309a",
}  # fmt: skip
_PLAIN = re.compile("[!-~ぁ-ゖァ-ヺー・、。「」々\u4e00-\u9fff\n]*")
"""Most text has only these, which fold to themselves."""
_LINE_BREAKS = "\n\r\v\f\x85\u2028\u2029"
# PDFs give radicals for the kanji that share their glyphs. NFKC reads the Kangxi radicals, but
# takes the first four here for their Chinese forms, and leaves those of the supplement alone.
_RADICALS = dict(zip(
    "⼾⾭⿈⿊⺁⺄⺊⺌⺎⺒⺓⺜⺝⺟⺠⺧⺩⺫⺬⺶⺼⻁⻄⻅⻆⻉⻋⻏⻑⻓⻔⻗⻘⻙⻚⻛⻜⻝⻟⻢⻣⻤⻥⻦⻧⻨⻩⻫⻬⻭⻮⻯⻰⻱⻲⻳",
    "戸青黄黒厂乙卜小兀巳幺日月母民牛王目示羊肉虎西见角贝车邑長长门雨青韦页风飞食食马骨鬼鱼鸟卤麦黄斉齐歯齿竜龙龜亀龟",
    strict=True,
))  # fmt: skip


@dataclass(frozen=True, slots=True)
class Folded:
    """`text[i]` comes from `original[starts[i] : ends[i]]`."""

    original: str
    text: str
    starts: list[int]
    ends: list[int]
    furigana: Mapping[int, tuple[int, int]] = field(default_factory=dict)
    """Where a reading was skipped after `text[i]`: how many characters it spells, and its start
    in the original. It runs to `ends[i]`."""

    def original_span(self, start: int, end: int) -> tuple[int, int]:
        """An empty span clings to the character before it."""
        if start < end:
            return self.starts[start], self.ends[end - 1]
        place = self.ends[start - 1] if start else self.starts[0]
        return place, place


def fold(original: str) -> Folded:
    """Even out widths and radicals, join voicing marks, and drop spaces and invisible marks."""
    if _PLAIN.fullmatch(original):
        places = list(range(len(original) + 1))
        return Folded(original, original, places[:-1], places[1:])
    characters: list[str] = []
    starts: list[int] = []
    ends: list[int] = []
    for index, character in enumerate(original):
        if character in _VOICING_MARKS and characters:
            joined = unicodedata.normalize("NFC", characters[-1] + _VOICING_MARKS[character])
            if len(joined) == 1:
                characters[-1], ends[-1] = joined, index + 1
                continue
        if plain := _fold_character(character):
            characters.append(plain)
            starts.append(index)
            ends.append(index + 1)
        elif ends and ends[-1] == index and unicodedata.category(character) == "Mn":
            ends[-1] += 1  # a variation selector belongs to the character before it
    return Folded(original, "".join(characters), starts, ends)


@lru_cache(maxsize=8192)
def _fold_character(character: str) -> str:
    """One character or none. MeCab and KenLM both misread spaces and control characters."""
    if character in _LINE_BREAKS:
        return "\n"
    if character.isspace() or unicodedata.category(character) in ("Cc", "Cf", "Cs", "Mn"):
        return ""
    plain = _RADICALS.get(character) or unicodedata.normalize("NFKC", character)
    return plain if len(plain) == 1 and not plain.isspace() else character
