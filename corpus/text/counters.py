"""How numbers and their counters are read."""

import re

_DIGITS = ("", "いち", "に", "さん", "よん", "ご", "ろく", "なな", "はち", "きゅう")
_UNITS = {"十": 10, "百": 100, "千": 1000}
_NUMERAL = re.compile(
    "([二三四五六七八九]?千)?([二三四五六七八九]?百)?([二三四五六七八九]?十)?[一二三四五六七八九]?"
)
_KANJI_DIGITS = "一二三四五六七八九"

COUNTERS = {
    "本": "ほん", "匹": "ひき", "杯": "はい", "百": "ひゃく", "分": "ふん", "泊": "はく",
    "個": "こ", "回": "かい", "階": "かい", "軒": "けん", "ヶ月": "かげつ", "か月": "かげつ",
    "冊": "さつ", "歳": "さい", "才": "さい", "週間": "しゅうかん", "足": "そく", "千": "せん",
    "頭": "とう", "点": "てん", "人": "にん", "時": "じ", "時間": "じかん", "月": "がつ",
    "日": "にち", "つ": "つ", "年": "ねん", "円": "えん",
}  # fmt: skip

_IRREGULAR = {
    "人": {1: "ひとり", 2: "ふたり"},
    "つ": {
        1: "ひとつ", 2: "ふたつ", 3: "みっつ", 4: "よっつ", 5: "いつつ", 6: "むっつ", 7: "ななつ",
        8: "やっつ", 9: "ここのつ",
    },
    "日": {
        2: "ふつか", 3: "みっか", 4: "よっか", 5: "いつか", 6: "むいか", 7: "なのか", 8: "ようか",
        9: "ここのか", 10: "とおか", 14: "じゅうよっか", 20: "はつか", 24: "にじゅうよっか",
    },
}  # fmt: skip
_LAST_DIGIT = {
    "人": {"よん": "よ"},
    "年": {"よん": "よ"},
    "円": {"よん": "よ"},
    "時": {"よん": "よ", "なな": "しち", "きゅう": "く"},
    "時間": {"よん": "よ", "きゅう": "く"},
    "月": {"よん": "し", "なな": "しち", "きゅう": "く"},
    "日": {"なな": "しち", "きゅう": "く"},
}
_CLIPPED = {"いち": "いっ", "はち": "はっ", "じゅう": "じゅっ"}
_CLIPPED_BEFORE_K_AND_H = {**_CLIPPED, "ろく": "ろっ", "ゃく": "ゃっ"}
_AFTER_N = {
    "本": "ぼん", "匹": "びき", "杯": "ばい", "百": "びゃく", "千": "ぜん", "軒": "げん",
    "足": "ぞく", "分": "ぷん", "泊": "ぱく",
}  # fmt: skip
_H_TO_P = str.maketrans("はひふへほ", "ぱぴぷぺぽ")


def parse_numeral(numeral: str) -> int | None:
    """The value of kanji numerals from 1 to 9999, or None for anything else."""
    if not numeral or not _NUMERAL.fullmatch(numeral):
        return None
    total = digit = 0
    for character in numeral:
        if character in _UNITS:
            total, digit = total + (digit or 1) * _UNITS[character], 0
        else:
            digit = _KANJI_DIGITS.index(character) + 1
    return total + digit


def read_number(number: int) -> str:
    """A number from 1 to 9999, in hiragana."""
    parts = []
    for unit, size in (("千", 1000), ("百", 100)):
        digit, number = divmod(number, size)
        if digit:
            parts.append(COUNTERS[unit] if digit == 1 else read_count(digit, unit))
    tens, ones = divmod(number, 10)
    if tens:
        parts.append((_DIGITS[tens] if tens > 1 else "") + "じゅう")
    return "".join(parts) + _DIGITS[ones]


def read_count(number: int, counter: str) -> str:
    """A number with one of `COUNTERS`, after its sound changes: (3, 本) is さんぼん."""
    return _IRREGULAR.get(counter, {}).get(number) or join_counter(read_number(number), counter)


def join_counter(number: str, counter: str) -> str:
    """Like `read_count`, for a number that is already in hiragana, such as なん."""
    sound = COUNTERS[counter]
    for plain, changed in _changes_before(counter).items():
        if number.endswith(plain):
            if changed.endswith("っ"):
                sound = sound[0].translate(_H_TO_P) + sound[1:]
            return number.removesuffix(plain) + changed + sound
    if number.endswith("ん") and (not number.endswith("よん") or counter in "分泊"):
        sound = _AFTER_N.get(counter, sound)
    return number + sound


def _changes_before(counter: str) -> dict[str, str]:
    first = COUNTERS[counter][0]
    if first in "かけこはひふほ":
        return _CLIPPED_BEFORE_K_AND_H
    return _CLIPPED if first in "さしせそてと" else _LAST_DIGIT.get(counter, {})
