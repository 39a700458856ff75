"""A fix, written the way that the student types: with their furigana, line breaks and widths."""

import re
import unicodedata
from difflib import SequenceMatcher

from corpus.text.folding import Folded, fold
from corpus.text.kana import KANJI, KATAKANA
from corpus.text.spans import Span

_KATAKANA = re.compile(f"[{KATAKANA}]")
_NARROW = re.compile("[ｦ-ﾝ]")
_KATAKANA_WORD = re.compile(f"[{KATAKANA}ｦ-ﾝ][{KATAKANA}ｦ-ﾟ]*")
_TO_NARROW = {ord(unicodedata.normalize("NFKC", chr(c))): chr(c) for c in range(0xFF66, 0xFFA0)}
_OKURIGANA = re.compile(f"[^{KANJI}]*$")


def respell(
    folded: Folded, span: Span, start: int, end: int, replacement: str, keeps_sound: bool = False
) -> str:
    """The span as the student wrote it, spaces and widths too, but for the one edit.

    Furigana stays on a changed kanji only if the edit `keeps_sound`.
    """
    left, right = span
    start, end = max(start, left), max(end, left)
    heirs, added = _align(folded.text, start, end, replacement)
    is_narrow = _is_narrow(folded, start, end)
    pieces = [_in_width(added.get(left, ""), is_narrow)]
    for index in range(left, right):
        heir = heirs.get(index)
        pieces += [
            _glyph(folded, index) if heir is None else _in_width(heir, is_narrow),
            _furigana(folded, index, heirs, added, keeps_sound),
            _in_width(added.get(index + 1, ""), is_narrow),
        ]
        if index + 1 < right:
            gap = folded.original[folded.ends[index] : folded.starts[index + 1]]
            if not start <= index < end - 1 or "\n" in fold(gap).text:
                pieces.append(gap)
    return _KATAKANA_WORD.sub(_in_one_width, "".join(pieces))


def _align(
    text: str, start: int, end: int, replacement: str
) -> tuple[dict[int, str], dict[int, str]]:
    """What takes the place of each changed character, and what is added at each place."""
    heirs: dict[int, str] = {}
    added: dict[int, str] = {}
    matcher = SequenceMatcher(None, text[start:end], replacement, autojunk=False)
    for action, low, high, first, last in matcher.get_opcodes():
        if action != "equal":
            new = replacement[first:last]
            heirs |= {start + low + at: new[at : at + 1] for at in range(high - low)}
            added[start + high] = new[high - low :]
    return heirs, added


def _glyph(folded: Folded, index: int) -> str:
    end = folded.furigana[index][1] if index in folded.furigana else folded.ends[index]
    return folded.original[folded.starts[index] : end]


def _furigana(
    folded: Folded, index: int, heirs: dict[int, str], added: dict[int, str], keeps_sound: bool
) -> str:
    """The reading that followed this character, if it is still true or can be made so."""
    if index not in folded.furigana:
        return ""
    length, opening = folded.furigana[index]
    written = folded.original[opening : folded.ends[index]]
    places = range(index + 1 - length, index + 1)
    old = folded.text[places.start : places.stop]
    new = "".join(
        heirs.get(at, folded.text[at]) + added.get(at + 1, "") * (at < index) for at in places
    )
    if new == old or (keeps_sound and len(new) == len(old)):
        return written
    stem = _OKURIGANA.sub("", old)
    head, found, bracket = written.rpartition(old[len(stem) :] or "\0")
    is_same_word = stem and found and stem == _OKURIGANA.sub("", new) and not added.get(index + 1)
    return head + new[len(stem) :] + bracket if is_same_word else ""


def _is_narrow(folded: Folded, start: int, end: int) -> bool:
    """Whether the katakana in and beside the edit were all typed at half width."""
    places = range(max(start - 1, 0), min(end + 1, len(folded.text)))
    typed = [
        folded.original[folded.starts[at]] for at in places if _KATAKANA.match(folded.text[at])
    ]
    return bool(typed) and all(map(_NARROW.match, typed))


def _in_width(text: str, is_narrow: bool) -> str:
    if not is_narrow:
        return text
    return _KATAKANA.sub(lambda c: unicodedata.normalize("NFD", c[0]).translate(_TO_NARROW), text)


def _in_one_width(word: re.Match[str]) -> str:
    is_mixed = _NARROW.search(word[0]) and _KATAKANA.search(word[0])
    return unicodedata.normalize("NFKC", word[0]) if is_mixed else word[0]
