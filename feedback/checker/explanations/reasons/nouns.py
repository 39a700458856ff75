"""The noun before a particle, and what kind of thing it names."""

import re
from typing import NamedTuple

from corpus.models.dictionary import Dictionary
from corpus.text.kana import is_hiragana
from corpus.text.morphology import Word
from feedback.checker.explanations.reasons.change import word_at
from feedback.checker.explanations.reasons.reason import Name, quoted
from feedback.checker.grammar.word_classes import is_noun
from feedback.checker.sentence import Sentence

THIS_WORD = Name("this word", "このことば")
_LONGEST = 8
_SEPARATE = ("", "助詞", "補助記号", "連体詞", "接続詞", "副詞")
_NUMBER = "[0-9〇一二三四五六七八九十百千万何数半]+"
_ABOUT = "(ぐらい|くらい|ほど|以上)?"
# By spelling, in this order, before the dictionary is asked. The lists are model-written.
_SPELLINGS = {
    "question": "だれ|誰|どれ|どちら|どっち|何|なに|どこ|どなた",
    "clause": "の|こと|事",
    "length": f".*{_NUMBER}(時間|じかん|週間|しゅうかん|[かヶカケ]月間?|[年日分秒]間)半?{_ABOUT}",
    "relative time": "毎[日朝晩週月年]|まい(にち|あさ|ばん|しゅう|つき|とし)|今日|きょう|明日"
    "|あした|昨日|きのう|おととい|あさって|今朝|けさ|今晩|こんばん|[今先来][週月]|今年|ことし"
    "|(こん|せん|らい)(しゅう|げつ)|去年|きょねん|来年|らいねん|今|いま|最近|さいきん|いつ",
    "time": f".*({_NUMBER}(時|じ|時{_NUMBER}分|月|月{_NUMBER}日|歳|才|さい)半?|[0-9]{{4}}年|曜日?"
    "|ようび|休み|やすみ|正月|誕生日)|時|とき|日|ころ|頃|[朝昼夜晩春夏秋冬]|週末|午[前後]"
    "|クリスマス|新年|時代|時期",
    "quantity": f"{_NUMBER}[つ人匹枚本冊回台個杯度日年分]{_ABOUT}|(ひと|ふた)[つり]|みっつ|たくさん"
    "|少し|すこし|ちょっと|いっぱい",
    "language": ".+語|にほんご|えいご|ひらがな|カタカナ|漢字",
    "tool": "はし|箸|ペン|えんぴつ|鉛筆|ナイフ|スプーン|フォーク|はさみ|パソコン|スマホ|電話|メール"
    "|インターネット|カメラ|カード|手",
    "person": ".+(さん|ちゃん|くん|たち|達|人|者)|みんな|皆|かぞく|家族|家ぞく|自分|人々|両親",
    "place": "[こそあ]こ|うち|いえ|家|国|くに|.国|世界|会社|大学|ところ|所|.*[市町村駅店館園場]",
}
_KINDS = {kind: re.compile(pattern) for kind, pattern in _SPELLINGS.items()}
_MEANINGS = {
    "人": "person", "動物": "animal", "人工物-乗り物": "vehicle", "場所-施設": "place",
    "場所-施設部位": "place", "場所-自然": "place", "場所-その他": "place", "場所-機能": "position",
    "人工物-その他": "thing", "人工物-食べ物": "thing", "人工物-衣類": "thing", "植物": "thing",
    "人工物-金銭": "thing", "自然物": "thing", "抽象物": "abstract",
}  # fmt: skip
# Positions that are as often times or figures of speech.
_NOT_ONLY_PLACES = ("前", "後", "間", "先", "方", "他", "内", "次", "途中", "中心", "最後", "最初")


class Noun(NamedTuple):
    text: str
    kind: str
    """A key of `_SPELLINGS`, a value of `_MEANINGS`, or empty."""
    last: Word
    first: int
    """The index of its first word."""
    is_sure: bool
    """In a run of kana, the analyser may have found only a piece of it."""

    @property
    def name(self) -> Name:
        if self.kind == "clause":
            return Name(f"the phrase ending in {self.text}", f"「〜{self.text}」")
        return quoted(self.text) if self.is_sure else THIS_WORD


def noun_before(sentence: Sentence, index: int, dictionary: Dictionary) -> Noun | None:
    """The noun that ends just before this word."""
    while word_at(sentence, index - 1).pos2 == "副助詞":
        index -= 1
    last, first = word_at(sentence, index - 1), index - 1
    if last.pos2 == "準体助詞":
        return Noun(last.surface, "clause", last, first, is_sure=True)
    if not is_noun(last):
        return None
    while _is_compound(word_at(sentence, first - 1), word_at(sentence, first)):
        first -= 1
    text = sentence.text[sentence.offsets[first] : sentence.offsets[index]]
    is_sure = _is_sure(sentence, first, index)
    is_piece = not is_sure and is_hiragana(last.surface) and len(last.surface) < 3
    kind = _kind(text, last, dictionary)
    return Noun(text, "" if is_piece and kind != "clause" else kind, last, first, is_sure)


def noun_from(sentence: Sentence, index: int, dictionary: Dictionary) -> Noun | None:
    """The noun that starts with this word."""
    end = index + 1
    while _is_compound(word_at(sentence, end - 1), word_at(sentence, end)):
        end += 1
    return noun_before(sentence, end, dictionary)


def _is_compound(one: Word, other: Word) -> bool:
    if not (is_noun(other) or other.pos == "接頭辞"):
        return False
    if other.pos == "接尾辞" or one.surface.endswith("曜") or one.pos == "接頭辞":
        return is_noun(one) or one.pos == "接頭辞"
    stands_alone = one.pos3 == "副詞可能" or one.pos == "代名詞" or one.lemma in ("達", "事")
    return is_noun(one) and not stands_alone


def _is_sure(sentence: Sentence, first: int, end: int) -> bool:
    words, before = sentence.words[first:end], word_at(sentence, first - 1)
    text = "".join(word.surface for word in words)
    if len(text) > _LONGEST or words[0].pos == "接尾辞":
        return False
    if not is_hiragana(text[0]) or words[0].pos == "接頭辞":
        return True
    stands_clear = before.pos in _SEPARATE or before.surface == "に" or "連体形" in before.form
    return stands_clear and len(words[0].surface) > 1 and all(word.known for word in words)


def _kind(text: str, last: Word, dictionary: Dictionary) -> str:
    for kind, pattern in _KINDS.items():
        if pattern.fullmatch(text):
            return kind
    if last.pos2 == "固有名詞":
        return "place" if last.pos3 == "地名" else ""
    if last.lemma in _NOT_ONLY_PLACES or (last.pos == "接尾辞" and last.lemma == "中"):
        return ""
    return _MEANINGS.get(dictionary.meaning_of(text, last.surface, last.lemma), "")
