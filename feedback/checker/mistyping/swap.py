"""Whether one character really stands for its look-alike. Right text has many near misses."""

import re

from corpus.text.kana import KANJI, KATAKANA, has_japanese, has_kanji, is_hiragana
from feedback.checker.mistyping.judging import (
    CLEAR,
    SLIGHT,
    SURE,
    kana_word_length,
    word_at,
    word_span_at,
)
from feedback.checker.models import Models
from feedback.checker.sentence import Sentence

TWINS = "へべぺり"
"""Hiragana that can hardly be told from their katakana."""

_KATAKANA = re.compile(f"[{KATAKANA}]*")
_ON_PURPOSE = re.compile(
    "[カケヵヶ](?:[月所国年条寺]|[こ]く|げつ|しょ)"  # 三カ月
    f"|(?<=[{KANJI}])[ノツケガ][{KANJI}]"  # 山ノ手
    "|.(?:[長短]調|の[字音]|書き|[行段](?:$|[のはを]))"  # ハ長調, コの字
    "|(?<![おご])[^カタミ](?:さん|くん|氏)|.先生"  # a name of one kana
    "|[ネヨナワサゾゼ][ーッ~〜]*(?:$|[、」…)])"  # そうだネ
    "|[ァィゥェォヵヶヰヱ]|ッ(?![か-ぢぱ-ぽ])|カ(?:に[刺さ]|が飛)"
)
_COMMON = 10


def katakana_around(text: str, at: int) -> tuple[str, str]:
    before, after = _KATAKANA.match(text[:at][::-1]), _KATAKANA.match(text, at + 1)
    return before[0][::-1] if before else "", after[0] if after else ""


class Swap:
    """One changed character of an edit, which as a whole `gained` so much in the 4-gram."""

    def __init__(
        self, typed: Sentence, fixed: Sentence, at: int, gained: float, models: Models
    ) -> None:
        self.typed, self.fixed, self.at, self.gained, self.models = typed, fixed, at, gained, models
        self.old, self.new = typed.text[at], fixed.text[at]
        self.written, self.meant = word_at(typed, at), word_at(fixed, at)
        self.before, self.after = typed.text[at - 1 : at], typed.text[at + 1 : at + 2]
        self.typed_parts = katakana_around(typed.text, at)
        self.parts = katakana_around(fixed.text, at)
        self.loanwords = models.vocabulary.loanwords
        self.was_in_word = self.written.known and len(self.written.surface) > 1
        self.is_in_word = self.meant.known and len(self.meant.surface) > 1

    def is_called_for(self) -> bool:
        if is_hiragana(self.old):
            return self._hiragana_in_loanword()
        if not has_kanji(self.new) and not is_hiragana(self.new):
            return self.gained > SLIGHT and self._shape_in_loanword()
        if _ON_PURPOSE.match(self.typed.text, self.at) or not self._are_words(self.parts):
            return False
        return self._needs_kanji() if has_kanji(self.new) else self._needs_hiragana()

    def _are_words(self, parts: tuple[str, str], least: int = _COMMON) -> bool:
        """Whether the katakana on each side make sense without this character."""
        return all(self.loanwords.get(part, 0) >= least for part in parts if part)

    def _whole(self) -> str:
        return self.new.join(self.parts)

    def _hiragana_in_loanword(self) -> bool:
        count = self.loanwords.get(self._whole(), 0)
        holds_stem = word_span_at(self.typed, self.at)[0] <= self.at - len(self.parts[0])
        if self.was_in_word and holds_stem and not is_hiragana(self.written.surface):  # サボり
            return False
        if self.old in TWINS:
            if self.old == "へ" and self._are_words(self.parts, 1):
                return False
            is_doubtful = self.was_in_word or not count or self._are_words(self.parts, 1)
            return self.is_in_word and self.gained > (SURE if is_doubtful else SLIGHT)
        is_long = len(self._whole()) > 2 or self.old == "ん"
        if count < _COMMON or not is_long or self._are_words(self.parts, count // 20 + 1):
            return False
        return self.gained > (SURE if self.was_in_word else CLEAR)

    def _shape_in_loanword(self) -> bool:
        if not any(self.parts):  # ら一めん
            goes_on = word_span_at(self.fixed, self.at)[1] > self.at + 1
            return goes_on and self.is_in_word and self.gained > CLEAR
        if self.old in "~〜" and not has_japanese(self.after):  # a drawl: ハロ〜
            return False
        is_listed = self._whole() in self.loanwords
        if any(self.typed_parts) and self._are_words(self.typed_parts):
            # コンピュータ一台 and ロンドン-パリ are right as they stand.
            is_noun_next = word_at(self.typed, self.at + 1).pos in ("名詞", "接尾辞")
            is_counted = self.after and is_noun_next and not self.typed_parts[1]
            is_kanji_word = self.was_in_word and has_kanji(self.written.surface)
            return is_listed and not is_counted and not is_kanji_word and self.gained > CLEAR
        is_word = is_listed or (self.is_in_word and len(self.meant.surface) > 2)
        if self.was_in_word and has_kanji(self.written.surface):
            return is_word and self.gained > SURE
        if is_word:
            return any(self.typed_parts) or self.gained > CLEAR
        return self.old == "一" and bool(self.parts[0]) and self.gained > SURE

    def _needs_kanji(self) -> bool:
        if self.parts[0] and self.parts[0] + self.old in self.loanwords:
            return False
        if self.written.surface in self.loanwords:
            return self.gained > SURE and len(self.written.surface) == 2
        is_compound = self.is_in_word and self.meant.pos3 != "人名"
        if self.new == "一":
            return self._needs_one(is_compound)
        follows_number = self.at > 0 and word_at(self.fixed, self.at - 1).pos2 == "数詞"
        if self._is_counted() or (follows_number and self.new in "才千"):
            return True
        if is_compound or follows_number:
            return self.gained > SLIGHT
        has_particle = word_at(self.fixed, self.at + 1).pos == "助詞"
        return self.old in "カロ" and has_particle and self.gained > CLEAR

    def _needs_one(self, is_compound: bool) -> bool:
        """After kana ー may be a drawl, and a dash may part two words."""
        if self.old == "ー":
            is_doubtful = is_hiragana(self.before) and self.before not in "をはがにでもとうの"
        else:
            is_doubtful = bool(self.before) and not is_hiragana(self.before)
        is_best = self.old == "ー" and has_kanji(self.before) and self.after in "のでだ"  # 世界一
        is_word = self._is_counted() or is_compound or is_best
        return is_word and self.gained > (SURE if is_doubtful else CLEAR)

    def _is_counted(self) -> bool:
        following = word_at(self.fixed, self.at + 1)
        counts = "助数詞" in following.pos3 or following.pos == "接尾辞" or following.pos2 == "数詞"
        return self.meant.pos2 == "数詞" and bool(self.after) and counts

    def _needs_hiragana(self) -> bool:
        if not has_japanese(self.before + self.after) or self.gained < SLIGHT:
            return False
        if any(self.typed_parts):
            # Two katakana together are a word or a sound, unless one is a loanword's particle.
            is_particle = any(self.parts) and self.meant.pos == "助詞"
            return is_particle and not self.was_in_word and self.gained > CLEAR
        if self.after in tuple("ゃゅょ") and katakana_around(self.typed.text, self.at + 1)[1]:
            return False  # in キゃンプ, the stray is the hiragana
        if self.new in TWINS and (self.meant.pos == "助詞" or self.is_in_word):
            return True
        if self.gained < CLEAR or (self.was_in_word and self.written.pos2 == "固有名詞"):
            return False
        return self._is_kana_word()

    def _is_kana_word(self) -> bool:
        if self.is_in_word and self.meant.pos not in ("感動詞", "記号"):
            return True
        if self.meant.pos == "助詞" and word_at(self.typed, self.at - 1).pos in ("名詞", "代名詞"):
            return (self.at > 0 and self.old in "ハヲニガ") or self.gained > SURE
        if self.gained < SURE:
            return False
        is_grammar = self.meant.pos in ("助詞", "助動詞", "動詞", "接頭辞")
        return (
            is_grammar or kana_word_length(self.fixed.text, self.at, self.at + 1, self.models) > 2
        )
