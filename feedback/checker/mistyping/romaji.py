"""What typing in romaji leaves behind: letters that never became kana, and one n too few."""

import re
from collections.abc import Iterator

from corpus.text.kana import (
    HIRAGANA,
    KANJI,
    KATAKANA,
    is_hiragana,
    is_katakana,
    to_hiragana,
    to_katakana,
)
from corpus.text.spans import Edit
from feedback.checker.candidates.candidate import Candidate
from feedback.checker.mistyping.judging import (
    CLEAR,
    SLIGHT,
    gain,
    kana_word_length,
    slip,
    word_at,
    word_span_at,
)
from feedback.checker.mistyping.swap import katakana_around
from feedback.checker.models import Models
from feedback.checker.sentence import Sentence

_ROWS = {
    "": "あいうえお", "k": "かきくけこ", "s": "さしすせそ", "t": "たちつてと", "n": "なにぬねの",
    "h": "はひふへほ", "m": "まみむめも", "y": "や ゆ よ", "r": "らりるれろ", "w": "わ   を",
    "g": "がぎぐげご", "z": "ざじずぜぞ", "d": "だぢづでど", "b": "ばびぶべぼ", "p": "ぱぴぷぺぽ",
}  # fmt: skip
_GLIDES = {row + "y": kana[1] for row, kana in _ROWS.items() if row not in ("", "y", "w")}
_GLIDES |= {"sh": "し", "ch": "ち", "j": "じ"}
_KANA = {
    row + vowel: kana
    for row, five in _ROWS.items()
    for vowel, kana in zip("aiueo", five, strict=True)
    if kana != " "
}
_KANA |= {
    row + vowel: kana + small
    for row, kana in _GLIDES.items()
    for vowel, small in zip("auo", "ゃゅょ", strict=True)
}
_KANA |= {"shi": "し", "chi": "ち", "tsu": "つ", "fu": "ふ", "ji": "じ", "nn": "ん"}
_VOWELS = dict(zip("あいうえおやゆよ", ["a", "i", "u", "e", "o", "ya", "yu", "yo"], strict=True))

_JAPANESE = f"{HIRAGANA}{KATAKANA}{KANJI}"
_LETTERS = re.compile(
    f"(?<![^{_JAPANESE}、「])(?:[a-z]{{1,3}}|(?<=[{HIRAGANA}])N)(?![^{_JAPANESE}、,」])"
)
_POLITE = re.compile("(?:です|でした|ます|ました|ません|ましょう|ください)[かねよ]?$")
_BEFORE_NOUNS = ("助詞", "連体詞", "副詞", "接続詞")
_LAUGHTER = re.compile("w+|v+|orz")

# One n before a vowel or y joins it, and two do not: honya is ほにゃ, and minna may be みんあ.
_JOINED = {"な": "あ", "に": "い", "ね": "え", "の": "お", "にゃ": "や", "にゅ": "ゆ", "にょ": "よ"}
_N_SLIPS = {joined: ["ん" + vowel] for joined, vowel in _JOINED.items()}
_N_SLIPS |= {"ん" + vowel: ["ん" + joined, joined] for joined, vowel in _JOINED.items()}
_N_SLIPS |= {"んう": ["んぬ", "ぬ"], "んん": ["ん"]}
_N_SLIPS |= {to_katakana(k): [*map(to_katakana, fixes)] for k, fixes in _N_SLIPS.items()}
_N_PLACE = re.compile("|".join(sorted(_N_SLIPS, key=len, reverse=True)))

_LEAST_GAIN, _SURE_GAIN = 2.5, 4.0
_GUESS = 1.0
"""What a fix pays, in log10, for each letter that it must add or drop."""


def leftover_letters(sentence: Sentence, models: Models) -> Iterator[Candidate]:
    text = sentence.text
    for match in _LETTERS.finditer(text):
        if _LAUGHTER.fullmatch(match[0]) and not text.startswith("あ", match.end()):
            continue
        if edit := _after_polite_ending(text, match) or _best_kana(sentence, match, models):
            reason = (
                f"{match[0]} is left over from typing in romaji: it never became kana.",
                f"「{match[0]}」は、かなにならないで残ったローマ字です。",
            )
            yield slip("leftover-letter", text, edit, reason, models)


def _after_polite_ending(text: str, match: re.Match[str]) -> Edit | None:
    """The word is whole without the letter, so to guess at a particle would add a meaning."""
    ends_clause = re.match("$|[、,」]|が|から|[かねよ]$", text[match.end() :]) is not None
    is_spare = len(match[0]) == 1 and ends_clause and _POLITE.search(text[: match.start()])
    return Edit(*match.span(), "") if is_spare else None


def _best_kana(sentence: Sentence, match: re.Match[str], models: Models) -> Edit | None:
    text = sentence.text
    scored = [(gain(text, edit, models) - cost, edit) for edit, cost in _readings(text, match)]
    if not scored:
        return None
    gained, edit = max(scored, key=lambda pair: pair[0])
    is_sure = gained > _LEAST_GAIN and _mends_word(sentence, match, edit, gained, models)
    return edit if is_sure else None


def _readings(text: str, match: re.Match[str]) -> Iterator[tuple[Edit, float]]:
    """What the letters may have been meant as, each with its cost."""
    letters, (start, end) = match[0].lower(), match.span()
    following = to_hiragana(text[end : end + 1])
    options = [(kana, end, _GUESS) for keys, kana in _KANA.items() if keys[:-1] == letters]
    if match[0] == "N":  # a capital is more often an initial, so it gets only its one reading
        options, letters, following = [("ん", end, 0.0)], "", ""
    if letters in _KANA:
        options.append((_KANA[letters], end, 0.0))
    if letters == "wa":
        options.append(("は", end, 0.0))
    if letters in ("n", "m"):
        options.append(("ん", end, 0.0 if letters == "n" else _GUESS))
    if following in _VOWELS and (joined := _KANA.get(letters + _VOWELS[following])):
        options.append((joined, end + 1, 0.0))
    if letters == "n" and text[start - 1 : start] == "ん":
        options = [(kana, stop, cost) for kana, stop, cost in options if stop > end]
        options.append(("", end, 0.0))
    elif len(letters) == 1:
        # A lone n is nearly always ん: かnじ is かんじ, though かじ is a word too.
        options.append(("", end, _GUESS * (3 if letters == "n" else 1)))
    if letters in tuple("kstp") and following and following in _ROWS[letters]:
        options.append(("っ", end, 0.0))
    for kana, stop, cost in options:
        yield Edit(start, stop, kana), cost
        if kana and is_katakana(text[start - 1 : start]):
            yield Edit(start, stop, to_katakana(kana)), cost


def _mends_word(
    sentence: Sentence, match: re.Match[str], edit: Edit, gained: float, models: Models
) -> bool:
    """A letter can be a word too, as in xを求める and aとb. One inside a word cannot."""
    text, start = sentence.text, edit.start
    fixed = Sentence(edit.apply(text))
    if not start or text[start - 1] in "、「":
        length = kana_word_length(fixed.text, start, start + 2, models)
        return edit.end > match.end() and length > 2 and gained > _SURE_GAIN
    length, is_n = _length_of_word(fixed, edit, models), edit.replacement in ("ん", "ン")
    if edit.replacement and word_at(fixed, start).surface in ("です", "ます"):
        return True
    if _may_be_noun(sentence, match):
        return length > 2 - is_n and gained > (_LEAST_GAIN if is_n and length > 2 else _SURE_GAIN)
    if length > 2 or (length == 2 and (edit.replacement or gained > _SURE_GAIN)):
        return not is_katakana(text[start - 1]) or is_n or gained > _SURE_GAIN
    if not edit.replacement:
        neighbours = text[start - 1] + text[edit.end : edit.end + 1]
        same_key = _ROWS.get(match[0], "") + "ん" * (match[0] == "n")
        return any(kana in same_key for kana in neighbours) and is_hiragana(text[start - 1])
    meant = word_at(fixed, start)
    return gained > _SURE_GAIN and (meant.pos == "助詞" or bool(meant.conjugation) or is_n)


def _length_of_word(fixed: Sentence, edit: Edit, models: Models) -> int:
    """Of the word that runs from the character before the edit into it, or 0."""
    end = edit.start + max(len(edit.replacement), 1)
    low, high = word_span_at(fixed, edit.start - 1)
    analysed = high - low if word_at(fixed, low).known and high >= end else 0
    return max(analysed, kana_word_length(fixed.text, edit.start - 1, end, models))


def _may_be_noun(sentence: Sentence, match: re.Match[str]) -> bool:
    """Whether the letters stand where a noun could: after a phrase, and before no verb."""
    before, after = word_at(sentence, match.start() - 1), word_at(sentence, match.end())
    if len(before.surface) == 1:
        opens = before.surface in "はがをにでともへのやな" and match.start() > 1
    else:
        is_loanword = is_katakana(before.surface) and before.known
        opens = before.pos in _BEFORE_NOUNS or before.form.startswith("連体") or is_loanword
    return opens and after.pos in ("助詞", "助動詞", "名詞", "代名詞", "連体詞", "補助記号")


def n_slips(sentence: Sentence, models: Models) -> Iterator[Candidate]:
    text = sentence.text
    for match in _N_PLACE.finditer(text):
        for edit in _retypings(text, match, models):
            gained = gain(text, edit, models)
            if gained > SLIGHT and _makes_word(text, edit, gained, models):
                yield slip("n-key", text, edit, _n_reason(match[0], edit.replacement), models)
                break


def _retypings(text: str, match: re.Match[str], models: Models) -> list[Edit]:
    """The likeliest first."""
    before, fixes = text[match.start() - 1 : match.start()], _N_SLIPS[match[0]]
    if match[0][0] not in "んン":
        if not "ぁ" <= before <= "ー" or before in "んンを":
            return []
        if is_katakana(before) != is_katakana(match[0]):
            fixes = ["ンや"] if match[0] == "にゃ" else []  # パンや
    edits = [Edit(*match.span(), meant) for meant in fixes]
    return sorted(edits, key=lambda edit: -gain(text, edit, models)) if edits[1:] else edits


def _makes_word(text: str, edit: Edit, gained: float, models: Models) -> bool:
    """Whether the fix gives a word, where there was none as long."""
    end, fixed = edit.start + len(edit.replacement), edit.apply(text)
    if edit.replacement == "ンや":
        return katakana_around(fixed, end - 1)[0] in models.vocabulary.loanwords
    meant = kana_word_length(fixed, edit.start - 1, end, models)
    written = kana_word_length(text, edit.start - 1, edit.end, models)
    if meant - (end - edit.end) <= written:
        return False
    if edit.end - edit.start > 1:
        is_no_word = not written and text[edit.start + 1] == "あ"  # hardly any word has んあ
        return meant > 2 and (is_no_word or gained > _LEAST_GAIN)
    # な, に, ね and の are everywhere, and words of three kana are easily met by chance.
    return meant > 3 and gained > (_SURE_GAIN if written else CLEAR)


def _n_reason(written: str, meant: str) -> tuple[str, str]:
    if len(meant) == 1 and to_hiragana(meant) == "ん":
        return f"{meant} was typed twice.", f"「{meant}」が二つあります。"
    sound = to_hiragana(meant)
    keys = next(keys for keys, kana in _KANA.items() if kana == sound.removeprefix("ん"))
    keys = "nn" * sound.startswith("ん") + keys
    amount = ("few", "足りない") if sound.startswith("ん") else ("many", "多い")
    return (
        f"In romaji, one n too {amount[0]} gives {written}. For {meant}, type {keys}.",
        f"n が一つ{amount[1]}と「{written}」になります。「{meant}」は {keys} と打ちます。",
    )
