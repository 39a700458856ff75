"""Readings in brackets, as in 学校（がっこう）, told from remarks such as 果物（りんご）."""

import re
import unicodedata
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from corpus.models.character_forms import CharacterForms, read_character_forms
from corpus.text.folding import Folded
from corpus.text.kana import HIRAGANA, KANJI, KATAKANA, has_kanji, is_hiragana, to_hiragana
from corpus.text.morphology import split_words
from corpus.text.readings import to_kana
from feedback.checker.models import Models

_LONGEST_WORD = 12
_KANA = f"{HIRAGANA}{KATAKANA}"
_BRACKETED = re.compile(
    rf"\n{{0,2}}[(《\[【〔〈<{{](\n{{0,2}}[{_KANA}][{_KANA}・\n]{{0,29}})[)》\]】〕〉>}}]"
)
_WORD = re.compile(rf"[{_KANA}{KANJI}0-9\n]*\Z")
_KANJI_RUN = re.compile(rf"[{KANJI}0-9]+\Z")
_TITLE = re.compile("さん|くん|君|ちゃん|先生|様|と(?:申|もう)し")
_INTRODUCED = re.compile("です|と[言い]")
# Learners misspell readings too, and sounds change inside compounds.
_BLUR = str.maketrans("ゃゅょぢづ", "やゆよじず", "っうー・\n")
_MASU_STEM = str.maketrans("うくぐすつぶむる", "いきぎしちびみり")
_DIGITS = str.maketrans("0123456789", "十一二三四五六七八九")
# Words that are not read kanji by kanji, and for which the analyser gives another reading.
_WHOLE_WORDS = {
    "一日": "ついたち", "二十歳": "はたち", "二十才": "はたち", "明日": "あす",
    "一昨年": "おととし", "今日": "こんにち", "紅葉": "もみじ", "上手": "うま", "土産": "みやげ",
    "大人": "おとな", "今年": "ことし", "今朝": "けさ", "昨日": "きのう", "時計": "とけい",
    "母": "かあ", "父": "とう", "兄": "にい", "姉": "ねえ", "明後日": "あさって",
}  # fmt: skip


class _Brackets(NamedTuple):
    start: int
    end: int
    spelt: int
    """How many of the characters before them they spell. 0 if the dictionary cannot tell."""
    guess: int
    """The same, going by shape alone."""


def skip_furigana(folded: Folded, models: Models) -> Folded:
    """A reading becomes part of the character before it, so that no span cuts into it."""
    matches = list(_BRACKETED.finditer(folded.text))
    if not matches:
        return folded
    table = read_character_forms(models.folder)
    found = [_examine(folded.text, match, table) for match in matches]
    # Where nearly all brackets hold readings, the rest hold odd or mistaken ones.
    is_habit = sum(bool(one.spelt) for one in found) >= max(3, 0.75 * len(found))
    spelling = (one._replace(spelt=one.spelt or one.guess * is_habit) for one in found)
    return _without(folded, [one for one in spelling if one.spelt])


def _examine(text: str, match: re.Match[str], table: CharacterForms) -> _Brackets:
    before = _WORD.search(text[max(match.start() - _LONGEST_WORD, 0) : match.start()])
    word, reading = before[0] if before else "", match[1].replace("\n", "")
    run = _KANJI_RUN.search(word)
    guess = len(run[0]) if run and has_kanji(run[0]) and len(reading) <= 4 * len(run[0]) else 0
    spelt = _spelt(word, _blur(reading), table) if word and _blur(reading) else 0
    if not spelt and guess and _is_surely_reading(text, match, word[-guess:]):
        spelt = guess
    return _Brackets(*match.span(), spelt, guess * is_hiragana(reading))


def _is_surely_reading(text: str, match: re.Match[str], kanji: str) -> bool:
    """《》 are kept for readings, and a name can be read in any way."""
    if match[0].endswith("》"):
        return is_hiragana(match[1])
    if _TITLE.match(text, match.end()):
        return True
    first = split_words(kanji + "さん")[0]
    is_name = first.pos3 == "人名" or not first.known
    return is_name and _INTRODUCED.match(text, match.end()) is not None


def _blur(kana: str) -> str:
    plain = unicodedata.normalize("NFD", to_hiragana(kana).translate(_BLUR))
    return plain.replace("\u3099", "").replace("\u309a", "")


def _spelt(word: str, reading: str, table: CharacterForms) -> int:
    """The length of the end of `word` that is read so, or 0."""

    @cache
    def start_of(end: int, left: int) -> int | None:
        if not left:
            return end
        for start, sound in _sounds_ending_at(word, end, table):
            if reading.endswith(sound, 0, left):
                found = start_of(start, left - len(sound))
                if found is not None:
                    return found
        return None

    start = start_of(len(word), len(reading))
    # Kana that only repeat the last few kana are no reading: そうですね（ね）.
    is_word = start is not None and not is_hiragana(word[start:])
    return len(word) - start if start is not None and is_word else 0


def _sounds_ending_at(word: str, end: int, table: CharacterForms) -> Iterator[tuple[int, str]]:
    """The ways to read the characters before `end`, each with where it starts."""
    if not end:
        return
    last = word[end - 1]
    if not has_kanji(last) and not last.isdigit():
        yield end - 1, _blur(last)
        return
    kanji = word[end - 2] if last == "々" and end > 1 else last.translate(_DIGITS)
    forms = kanji + (table.forms[kanji].japanese if kanji in table.forms else "")
    for form in forms:
        yield from ((end - 1, sound) for sound in _sounds(table.readings.get(form, "")))
    for start in range(end - 1, max(end - 5, -1), -1):
        whole = word[start:end].replace("\n", "")
        if not _KANJI_RUN.fullmatch(whole):
            break
        whole = re.sub("[0-9]+", _in_kanji, whole)
        yield start, _blur(_WHOLE_WORDS.get(whole, whole))
        yield start, _blur(to_kana(whole))


def _in_kanji(digits: re.Match[str]) -> str:
    places = zip(digits[0][::-1], ("", "十", "百", "千"), strict=False)
    parts = [
        ("" if digit == "1" and unit else digit.translate(_DIGITS)) + unit
        for digit, unit in places
        if digit != "0"
    ]
    return "".join(reversed(parts)) or "零"


@cache
def _sounds(readings: str) -> tuple[str, ...]:
    """With and without okurigana, and clipped as がく is in がっこう."""
    sounds = set()
    for reading in readings.split():
        stem, _, okurigana = reading.partition(".")
        sounds |= {stem, stem + okurigana, stem + okurigana[:-1]}
        sounds.add(stem + okurigana[:-1] + okurigana[-1:].translate(_MASU_STEM))
        if len(stem) > 1 and stem[-1] in "つちくき":
            sounds.add(stem[:-1])
    return tuple(sorted({_blur(sound) for sound in sounds}, key=lambda s: (-len(s), s)))


def _without(folded: Folded, readings: list[_Brackets]) -> Folded:
    text, ends = folded.text, list(folded.ends)
    kept: list[int] = []
    furigana, done = {}, 0
    for start, end, spelt, _ in readings:
        # Aozora Bunko's notation marks where the word starts: ｜東京《とうきょう》.
        kept += [at for at in range(done, start) if at != start - spelt - 1 or text[at] != "|"]
        furigana[len(kept) - 1] = spelt, ends[start - 1]
        ends[start - 1], done = ends[end - 1], end
    kept += range(done, len(text))
    return Folded(
        folded.original,
        "".join(text[at] for at in kept),
        [folded.starts[at] for at in kept],
        [ends[at] for at in kept],
        furigana,
    )
