"""Writing a sentence in kana, as a beginner would."""

from corpus.text.counters import COUNTERS, join_counter, parse_numeral, read_count, read_number
from corpus.text.kana import has_kanji
from corpus.text.morphology import Word, split_words

# UniDic reads each word alone. These are the common words whose sound depends on a neighbour.
_FAMILY = {"母": "かあ", "父": "とう", "兄": "にい", "姉": "ねえ"}
_AFTER_NOUN = {"会社": "がいしゃ", "好き": "ずき"}
_PEOPLE = ("この", "その", "あの", "どの", "こちらの", "そちらの", "あちらの", "男の", "女の")
_FORM_NAMES = ("て", "た", "ない", "ます", "ば")
_SHAPED = ("ハート", "卵", "星", "花", "山", "弓", "扇", "髪")
_OF_FOOD = frozenset((
    "料理", "食べる", "食べ物", "味", "カレー", "キムチ", "唐辛子", "スープ", "ラーメン", "ソース",
    "山葵", "甘い", "美味しい", "酸っぱい", "しょっぱい", "塩", "物", "飲む", "舌", "鍋", "苦手",
))  # fmt: skip
_ALL_THROUGH = ("日", "年", "晩", "世界", "日本", "今日", "国")


def spell_in_kana(words: list[Word]) -> list[str]:
    """Each word with its kanji turned into hiragana. Katakana words stay as they are.

    A number's whole reading, with its counter, stands at its first word; the rest are empty.
    """
    spelt: list[str] = []
    while (index := len(spelt)) < len(words):
        spelt += _read_numeral(words, index) or [_read_word(words, index)]
    return spelt


def to_kana(sentence: str) -> str:
    return "".join(spell_in_kana(split_words(sentence)))


def _read_numeral(words: list[Word], start: int) -> list[str]:
    end = start
    while end < len(words) and words[end].pos2 == "数詞":
        end += 1
    if end == start:
        return []
    numeral = "".join(word.surface for word in words[start:end])
    counter = words[end].surface if end < len(words) else ""
    number = parse_numeral(numeral)
    if counter in COUNTERS and (number or numeral == "何"):
        reading = read_count(number, counter) if number else join_counter("なん", counter)
        return [reading] + [""] * (end - start)
    return [read_number(number)] + [""] * (end - start - 1) if number else []


def _read_word(words: list[Word], index: int) -> str:
    word = words[index]
    if not has_kanji(word.surface):
        return word.surface
    before = words[index - 1] if index else None
    after = words[index + 1].surface if index + 1 < len(words) else ""
    if word.surface in _FAMILY and after in ("さん", "ちゃん", "様"):
        return _FAMILY[word.surface]
    if word.surface == "方" and "".join(
        w.surface for w in words[max(index - 2, 0) : index]
    ).endswith(_PEOPLE):
        return _read_hou(words, index)
    if word.surface.startswith("辛") and word.lemma == "辛い":
        return word.reading.replace("つら", "から") if _is_about_food(words) else word.reading
    if word.surface == "何":
        return "なに" if after in ("を", "が", "も", "か", "から", "に", "し", "色", "") else "なん"
    if word.surface == "一昨" and after == "日":
        return "おとと"
    if word.surface == "日" and before and before.surface == "一昨":
        return "い"
    if word.surface[0] == "言" and word.lemma == "言う":
        return "い" + word.surface[1:]
    return (before and _read_after(before, word.surface)) or word.reading


def _read_hou(words: list[Word], index: int) -> str:
    """あの方 is a person, but この方がいい compares."""
    rest = words[index + 1 : index + 4]
    compares = (
        rest[:1] and rest[0].surface == "が" and any(w.pos in ("形容詞", "形状詞") for w in rest)
    )
    return "ほう" if compares or (rest and rest[0].surface == "へ") else "かた"


def _is_about_food(words: list[Word]) -> bool:
    return any(word.lemma in _OF_FOOD or word.surface in _OF_FOOD for word in words)


def _read_after(before: Word, surface: str) -> str | None:
    if surface == "人" and (before.pos2 == "固有名詞" or before.surface.endswith("国")):
        return "じん"
    if surface == "日" and before.surface.endswith(("曜", "誕生", "記念")):
        return "び"
    if surface == "形" and (before.pos in ("名詞", "形状詞") or before.surface in _FORM_NAMES):
        return "けい" if before.surface not in _SHAPED else None
    if surface == "間" and before.pos in ("連体詞", "助詞", "動詞", "形容詞"):
        return "あいだ"
    if surface == "中" and before.surface in _ALL_THROUGH:
        return "じゅう"
    if surface == "方" and before.pos == "動詞" and before.form.startswith("連用形"):
        return "かた"
    return _AFTER_NOUN.get(surface) if before.pos2 == "普通名詞" and before.pos3 == "一般" else None
