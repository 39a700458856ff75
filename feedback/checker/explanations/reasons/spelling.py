"""A slip inside one word: which word it is, and what its spelling has."""

import re
import unicodedata
from functools import cache

from corpus.models.dictionary import NOUN, Dictionary
from corpus.text.kana import has_kanji, is_hiragana, is_katakana
from feedback.checker.explanations.reasons.change import Change, word_at
from feedback.checker.explanations.reasons.reason import Reason

_KANA = re.compile("[ぁ-ゖァ-ヺー]{0,3}")
_LONG_WORDS = range(4, 8)
_KATAKANA = re.compile("[ァ-ヺー]+")
_POINTING = re.compile("[こそあど][のれ]")
"""One of these for another is a choice of word, and no slip."""
_PARTICLES = {("わ", "は"), ("お", "を"), ("え", "へ")}
_SMALL = str.maketrans("ゃゅょっャュョッァィゥェォ", "やゆよつヤユヨツアイウエオ")
_MARKS = {"\u3099": ("the two dots ゛", "「゛」"), "\u309a": ("the small circle ゜", "「゜」")}

_WORD = Reason("spelling", "The word is spelt {word}", "このことばは{word}と書きます。")
_PARTICLE = Reason(
    "spelling",
    "As a particle, this sound is written {new}.",
    "助詞のときは、{old}ではなく{new}と書きます。",
)
_OKURIGANA = Reason(
    "spelling",
    "The word is written {word}: check which kana follow the kanji.",
    "このことばは{word}と書きます。送りがなに気をつけましょう。",
)


def is_voicing(change: Change) -> bool:
    old, new = change.old, change.new
    return len(old) == len(new) == 1 and _parts(old)[0] == _parts(new)[0]


def about_sound(change: Change) -> Reason | None:
    """A particle that was meant rightly, and only spelt as it sounds or without its dots."""
    if not change.is_whole or change.word.pos != "助詞" or not change.index:
        return None
    if (change.old, change.new) in _PARTICLES:
        return _PARTICLE.about(old=change.old, new=change.new)
    if is_voicing(change) and change.word.pos2 != "接続助詞":
        en, ja = _detail(change)
        return Reason("voicing", f"This particle is {change.new}, not {change.old}: {en}.", ja)
    return None


def about_spelling(change: Change) -> Reason | None:
    if not (_KANA.fullmatch(change.old) and _KANA.fullmatch(change.new)):
        return None
    # Another word, rather than a slip. Loanwords are misheard more freely.
    if len(change.old + change.new) > 2 and not is_katakana(change.old + change.new):
        return None
    word = _listed(change) or _word(change)
    if word is None:
        en, ja = _detail(change)
        return Reason("voicing", f"Here {en}.", ja) if is_voicing(change) else None
    if has_kanji(word[0]) and not (change.old and change.new) and not change.is_whole:
        return _OKURIGANA.about(word=word) if is_hiragana(word[-1]) else None
    category = "katakana" if is_katakana(word) else "voicing" if is_voicing(change) else "spelling"
    named, (en, ja) = _WORD.about(word=word), _detail(change)
    return Reason(category, f"{named.en}: {en}.", named.ja + ja)


@cache
def _readings(dictionary: Dictionary) -> frozenset[str]:
    return frozenset(w.reading for w in dictionary.headwords if w.kind == NOUN and w.is_common)


def _listed(change: Change) -> str | None:
    """A long noun in hiragana, which the analyser would cut into pieces."""
    text, readings = change.fixed.text, _readings(change.models.dictionary)
    for length in range(_LONG_WORDS.stop - 1, _LONG_WORDS.start - 1, -1):
        for start in range(
            max(change.end - length + (not change.new), 0), change.start + bool(change.new)
        ):
            end = start + length
            is_whole = change.fixed.is_boundary(start) and change.fixed.is_boundary(end)
            if is_whole and text[start:end] in readings:
                return text[start:end]
    return None


def _word(change: Change) -> str | None:
    """The word that holds the edit, if some of it was written."""
    fixed = change.fixed
    if is_katakana(change.old + change.new):
        runs = _KATAKANA.finditer(fixed.text)
        run = next((r[0] for r in runs if r.start() <= change.start <= r.end()), "")
        # The rest of the run may hold another slip, which must not be taught as its spelling.
        if run in change.models.vocabulary.loanwords or change.models.dictionary.is_word(run):
            return run
    index = change.index
    if not change.new and change.is_whole:
        # Only a vowel that lengthens a word surely belongs to the word before it.
        if change.old not in ("う", "い", "ー") or change.previous.pos not in ("名詞", "副詞"):
            return None
        index -= 1
    word = word_at(fixed, index)
    if not word.known or len(word.surface) <= max(len(change.new), 1):
        return None
    if _POINTING.fullmatch(word.surface) and change.old in ("こ", "そ", "あ", "れ", "の"):
        return None
    if fixed.offsets[index + 1] < change.end or word.pos == "助動詞":
        return None
    mended = word.surface[: change.end - fixed.offsets[index]]
    in_stem = word.base[:-1].startswith(mended)
    is_cut = word.surface.endswith(("っ", "ん")) and not has_kanji(word.surface)
    if word.conjugation and in_stem and not is_cut:
        # The analyser takes 信じられる for a form of the literary 信ずる.
        return word.surface + "る" if word.base == word.surface[:-1] + "ずる" else word.base
    before, after = word_at(fixed, index - 1), word_at(fixed, index + 1)
    prefix = before.surface if before.pos == "接頭辞" else ""
    has_ending = _is_bound(word.form) and after.pos in ("助動詞", "助詞")
    return prefix + word.surface + (after.surface if has_ending else "")


def _is_bound(form: str) -> bool:
    return form.startswith(("連用形", "未然形"))


def _parts(kana: str) -> tuple[str, str]:
    letter = unicodedata.normalize("NFD", kana)
    return letter[0], letter[1:]


def _detail(change: Change) -> tuple[str, str]:
    old, new = change.old, change.new
    if is_voicing(change):
        if mark := _MARKS.get(_parts(new)[1]):
            return f"{new} has {mark[0]}", f"「{new}」には{mark[1]}をつけます。"
        mark = _MARKS[_parts(old)[1]]
        return f"{new} is without {mark[0]}", f"「{new}」に{mark[1]}はつけません。"
    if old and new.translate(_SMALL) == old:
        return f"{new} is written small", f"「{new}」は小さく書きます。"
    if not old and new in ("っ", "ッ"):
        return f"it has a small {new}", f"小さい「{new}」が入ります。"
    if not old and new == "ー":
        return "ー makes the vowel long", "長い音は「ー」で書きます。"
    if not old:
        return f"{new} was missing", f"「{new}」が足りません。"
    if not new:
        return f"this {old} is one too many", f"ここに「{old}」はいりません。"
    return f"{new}, not {old}", f"「{old}」ではなく「{new}」です。"
