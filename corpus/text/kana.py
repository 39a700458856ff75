"""Facts about the Japanese scripts."""

import re

HIRAGANA = "ぁ-ゖ"
KATAKANA = "ァ-ヺー"
KANJI = "々〆\u3400-\u4dbf\u4e00-\u9fff\uf900-\ufaff\U00020000-\U0003134f"

_TO_HIRAGANA = {code: code - 0x60 for code in range(ord("ァ"), ord("ヶ") + 1)}
_TO_KATAKANA = {hiragana: katakana for katakana, hiragana in _TO_HIRAGANA.items()}
_KANJI = re.compile(f"[{KANJI}]")
_JAPANESE = re.compile(f"[{HIRAGANA}{KATAKANA}{KANJI}]")


def to_hiragana(text: str) -> str:
    return text.translate(_TO_HIRAGANA)


def to_katakana(text: str) -> str:
    return text.translate(_TO_KATAKANA)


def is_hiragana(text: str) -> bool:
    return bool(text) and all("ぁ" <= character <= "ゖ" for character in text)


def is_katakana(text: str) -> bool:
    return bool(text) and all("ァ" <= character <= "ヺ" or character == "ー" for character in text)


def has_kanji(text: str) -> bool:
    return _KANJI.search(text) is not None


def has_japanese(text: str) -> bool:
    return _JAPANESE.search(text) is not None
