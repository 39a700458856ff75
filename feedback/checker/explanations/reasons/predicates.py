"""The verb or adjective that a noun belongs to, and what the sentence does with it."""

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from corpus.models.dictionary import Dictionary
from corpus.text.kana import has_kanji
from corpus.text.morphology import Word
from feedback.checker.explanations.reasons.change import word_at
from feedback.checker.explanations.reasons.reason import Name, quoted
from feedback.checker.grammar.word_classes import (
    is_i_adjective,
    is_na_adjective,
    is_noun,
    is_te,
    starts_noun_phrase,
)
from feedback.checker.rules import tables
from feedback.checker.sentence import Sentence

SET_PHRASE = re.compile(
    "について|に[対た]い?し[てた]|に対する|にとって|によって|によると|によれば|において|に関して|として"
)
_THE_PREDICATE = Name("the predicate", "述語")
_HELPERS = (
    "居る", "有る", "来る", "行く", "仕舞う", "置く", "見る",
    "呉れる", "上げる", "貰う", "下さる",
)  # fmt: skip
_COPULA = re.compile("だ(?!け)|で[すし]|であ[るりっ]|(では|じゃ)(な|あり)|な(?=[のん])")
_CLAUSE_END = re.compile("ので|のに|から(?!で|だ)|とき|時|[前後間]|まえ|あと|まで")
# These nouns only end a sentence, so what comes before them is its main predicate.
_SENTENCE_END = re.compile(
    "[のん](で[すしは]|だ|か|である)|(はず|つもり|わけ|もの|よう|そう|予定)(です|だ)|こと[がもは]あ"
    "|こと[がもは]でき|ことにな|こと(です|だ)|[方ほ]う?がい|必要が"
)


class Predicate(NamedTuple):
    base: str
    """As a dictionary lists it, spelt as it was written."""
    lemma: str
    kind: str
    """verb, adjective or noun."""
    first: int
    end: int
    """The indexes of its first word, and of the word after its last ending."""
    endings: tuple[str, ...] = ()
    """Their lemmas."""
    is_potential: bool = False
    is_sure: bool = True
    """Whether the spelling tells which word it is."""
    written: str = ""
    """What to call it where `base` would mislead: うって, or the passive 言われる."""

    @property
    def name(self) -> Name:
        return _THE_PREDICATE if self.kind == "noun" else quoted(self.written or self.base)

    @property
    def has_reru(self) -> bool:
        """The passive, or for some verbs the potential."""
        return "れる" in self.endings or "られる" in self.endings

    @property
    def is_causative(self) -> bool:
        return "せる" in self.endings or "させる" in self.endings

    @property
    def is_negative(self) -> bool:
        return sum(ending in ("ない", "ず", "無い") for ending in self.endings) == 1


def predicate_at(sentence: Sentence, index: int) -> Predicate | None:
    word, after = word_at(sentence, index), word_at(sentence, index + 1)
    if word.pos == "名詞" and "サ変" in word.pos3 and after.lemma in ("為る", "出来る"):
        base, lemma = word.surface + "する", word.lemma + "する"
        found = Predicate(base, lemma, "verb", index, index + 2, (), after.lemma == "出来る")
    elif word.pos == "動詞":
        is_potential = word.conjugation.startswith("下一段") and not _rhymes(word)
        base = word.base.replace("ずる", "じる") if word.conjugation == "サ行変格" else word.base
        found = Predicate(
            base, word.lemma, "verb", index, index + 1, (), is_potential, _is_sure(word)
        )
    elif word.pos == "形容詞" or (is_na_adjective(word) and after.pos2 != "格助詞"):
        found = Predicate(word.base, word.lemma, "adjective", index, index + 1)
    elif is_noun(word) and _COPULA.match(sentence.text, sentence.offsets[index + 1]):
        found = Predicate(word.surface, word.lemma, "noun", index, index + 1)
    else:
        return None
    end = found.end
    while _is_ending(sentence, end):
        end += 1
    endings = tuple(word.lemma for word in sentence.words[found.end : end])
    return found._replace(end=end, endings=endings, written=_written(sentence, found))


def _written(sentence: Sentence, bare: Predicate) -> str:
    stem = sentence.text[sentence.offsets[bare.first] : sentence.offsets[bare.end]]
    ending = word_at(sentence, bare.end)
    if ending.lemma in ("れる", "られる"):
        return stem + ending.base
    return "" if bare.is_sure else stem + ending.surface


def _rhymes(word: Word) -> bool:
    """A potential verb is filed under its u-verb: 読める under 読む, and 作れる under 作る."""
    last = word.lemma[-2:]
    return last == word.base[-2:] or (
        last.endswith("る") and last[0] in "えけげせぜてでねべめれ出寝得"
    )


def _is_sure(word: Word) -> bool:
    """In kana, いって may be 行く or 言う, and かって 買う or 勝つ."""
    is_short = len(word.surface) < 3 and word.surface.endswith(("っ", "ん"))
    return has_kanji(word.surface) or not is_short or word.lemma in ("有る", "成る")


def _is_ending(sentence: Sentence, index: int) -> bool:
    word, before = word_at(sentence, index), word_at(sentence, index - 1)
    if word.pos == "助動詞" or is_te(word) or word.surface in ("たり", "だり"):
        return True
    if word.lemma == "無い":
        return before.pos in ("形容詞", "助動詞")
    if word.surface == "で" and word_at(sentence, index + 1).lemma == "有る":
        return True
    return before.surface in ("て", "で") and word.lemma in _HELPERS


def modifies_noun(sentence: Sentence, predicate: Predicate) -> bool:
    last, after = word_at(sentence, predicate.end - 1), word_at(sentence, predicate.end)
    if _SENTENCE_END.match(sentence.text, sentence.offsets[predicate.end]):
        return False
    is_attributive = last.form.startswith(("連体形", "終止形")) and last.lemma not in (
        "ます",
        "です",
    )
    return is_attributive and (starts_noun_phrase(after) or after.pos2 == "準体助詞")


def is_subordinate(sentence: Sentence, predicate: Predicate) -> bool:
    """Whether it ends a clause of time, condition or reason."""
    last, after = word_at(sentence, predicate.end - 1), word_at(sentence, predicate.end)
    if last.surface in ("たら", "だら", "なら") or after.surface == "ば":
        return not sentence.text.startswith(("ばな", "ばい"), sentence.offsets[predicate.end])
    if after.surface == "と":
        return word_at(sentence, predicate.end + 1).surface == "、"
    return bool(_CLAUSE_END.match(sentence.text, sentence.offsets[predicate.end]))


def predicates_from(sentence: Sentence, index: int) -> Iterator[Predicate]:
    while index < len(sentence.words):
        if phrase := SET_PHRASE.match(sentence.text, sentence.offsets[index]):
            index = sentence.index_at(phrase.end() - 1) + 1
        elif predicate := predicate_at(sentence, index):
            if not _is_adverb(sentence, predicate):
                yield predicate
            index = predicate.end
        else:
            index += 1


def _is_adverb(sentence: Sentence, predicate: Predicate) -> bool:
    last = word_at(sentence, predicate.end - 1)
    if predicate.kind != "adjective":
        return False
    if is_i_adjective(last):
        return last.form.startswith("連用形") and word_at(sentence, predicate.end).surface != "、"
    is_bare = is_na_adjective(last) and word_at(sentence, predicate.end).pos not in ("", "補助記号")
    return last.surface == "に" or is_bare


def own_predicate(sentence: Sentence, index: int, particle: str) -> Predicate | None:
    """That of the noun whose particle ends before this word, or None where it is in doubt."""
    ahead = list(predicates_from(sentence, index))
    for place, predicate in enumerate(ahead):
        between = [word.surface for word in sentence.words[index : predicate.first]]
        modifies = modifies_noun(sentence, predicate)
        describes = predicate.kind != "verb" or predicate.lemma == "違う"
        if modifies and predicate.lemma == "言う" and between[-1:] == ["と"]:
            continue
        is_own = not between and _takes(predicate, particle, word_at(sentence, index - 2))
        if describes and (modifies or particle == "を") and not is_own:
            continue
        is_last = place + 1 == len(ahead)
        has_rival = particle in between and particle in "がを"
        is_far = bool({"、", "は"} & {*between[1:]}) or between[:1] == ["、"]
        is_far |= modifies and particle != "を" and len(between) > 2
        return None if has_rival or "「" in between or (is_far and not is_last) else predicate
    return None


def _takes(predicate: Predicate, particle: str, noun: Word) -> bool:
    """Whether an adjective has this noun for its own, as in 背が高い人, but not 兄が高い本を."""
    if valencies_of(predicate, particle):
        return True
    return particle == "が" and noun.lemma in ("背", "頭", "髪", "目", "天気", "値段", "色", "体")


@cache
def _valencies() -> dict[tuple[str, str], list[tables.Valency]]:
    index: dict[tuple[str, str], list[tables.Valency]] = {}
    for row in tables.valencies():
        index.setdefault((row.predicate, row.particle), []).append(row)
    return index


def valencies_of(predicate: Predicate, particle: str) -> list[tables.Valency]:
    rows = _valencies().get((predicate.base, particle), [])
    # The analyser files 遭う under 会う and 帰る under 返る, so a kanji goes by its own spelling.
    is_kana = not has_kanji(predicate.base)
    return rows or _valencies().get((predicate.lemma, particle), []) if is_kana else rows


def transitivity(predicate: Predicate, dictionary: Dictionary) -> str:
    """vt or vi, or empty where the verb is both or the dictionary does not say."""
    if predicate.kind != "verb" or not predicate.is_sure:
        return ""
    meaning = dictionary.meaning_of(predicate.base, predicate.lemma)
    return meaning if meaning in ("vt", "vi") else ""
