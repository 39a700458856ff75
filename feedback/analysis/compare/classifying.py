"""The kind of an edit, by plain rules over parts of speech. The first rule that fits decides."""

import re
from collections import Counter
from itertools import pairwise

from rapidfuzz.distance import Indel, Levenshtein

from corpus.text.counters import COUNTERS
from corpus.text.kana import has_kanji, is_hiragana, is_katakana, to_hiragana
from corpus.text.morphology import Word
from corpus.text.readings import spell_in_kana
from corpus.text.spans import common_ends
from feedback.analysis.compare.aligning import tokens_of
from feedback.analysis.compare.difference import Difference
from feedback.analysis.compare.merging import is_rewrite, letters_of
from feedback.analysis.compare.predicates import is_another_word, kind_of_ending
from feedback.analysis.phrases import everyday_words
from feedback.checker.explanations.reasons.change import NO_WORD
from feedback.checker.explanations.reasons.spelling import about_sound, is_voicing
from feedback.checker.grammar.conjugation import lexeme_of
from feedback.checker.grammar.word_classes import is_na_adjective, is_noun, is_plain
from feedback.checker.models import load_models

_PARTICLES = re.compile(
    "(?:から|まで|より|など|だけ|しか|さえ|こそ|ほど|"
    "について|にとって|によって|に対して|として|[はがをにでとのもへや]){0,3}"
)
_CONNECTIVE = re.compile(
    "(?:そして|それ(?:から|で[もは]?|に|なら)|しか[しも]|でも|だから|ですから|だが|けれども?|すると|"
    "また|ところ[がで]|つまり|さらに|そこで|その(?:ため|上)|したがって|なぜなら|たとえば|例えば|"
    "ただし?|または|あるいは|では|じゃあ?)(?=、)"
)
_COMPOUND = re.compile("ついて|とって|よって|対して|して")
_NOUN_MAKERS = ("の", "こと", "事")
_PATTERN_WORDS = ("為", "様", "事", "物", "積もり", "筈", "方", "儘", "そう", "内", "間")
_POINTING = re.compile("[こそあど](?:[のれこ]|んな|ちら|そこ)")
_NUMERAL = re.compile("[0-9一二三四五六七八九十]")
_STYLES = (
    {"です", "だ"},
    {"でしょう", "だろう"},
    {"です", "である"},
    {"でし", "だっ"},
    {"る", "ます"},
)
_SMALL_AND_LARGE = ({"ゃ", "や"}, {"ゅ", "ゆ"}, {"ょ", "よ"}, {"っ", "つ"})


def classify(difference: Difference) -> str:
    rules = (_marks, _order, _rewrite, _connective, _particle, _counter, _kanji, kind_of_ending)
    later = (_pattern, _small_word, _spelling, _presence)
    return next(filter(None, (rule(difference) for rule in (*rules, *later))), "word-choice")


def _marks(difference: Difference) -> str | None:
    if letters_of(difference.old) == letters_of(difference.new):
        is_width = difference.old == difference.new and bool(letters_of(difference.new))
        return "spelling" if is_width else "punctuation"
    return None


def _order(difference: Difference) -> str | None:
    shared = Counter(difference.old) & Counter(difference.new)
    if shared.total() <= max(sum(common_ends(difference.old, difference.new)), 2):
        return None
    old, new = (
        [token.text for token in tokens_of(text) if token.is_word and not token.is_particle]
        for text in (difference.old, difference.new)
    )
    return "word-order" if old != new and Counter(old) == Counter(new) else None


def _rewrite(difference: Difference) -> str | None:
    return "rewrite" if is_rewrite(difference.old, difference.new) else None


def _connective(difference: Difference) -> str | None:
    """A word that opens a sentence, and joins it to the one before."""
    matches = (_CONNECTIVE.match(one.text) for one in (difference.written, difference.fixed))
    opens = any(match and len(difference.head) <= match.end() for match in matches)
    if Levenshtein.distance(*difference.texts) == 1 and not _CONNECTIVE.match(
        difference.written.text
    ):
        return None
    words = difference.new_words or difference.old_words
    return "conjunction" if opens or (words and words[0].pos == "接続詞") else None


def _particle(difference: Difference) -> str | None:
    change = difference.change
    if reason := about_sound(change):
        return reason.category
    if not (found := _particles(difference)):
        return None
    old, new, previous = found
    if previous.pos2 == "準体助詞" and {old, new} == {"で", "に"}:
        return "conjunction"  # ので and のに
    if is_plain(previous) and "の" in (old[:1], new[:1]):
        return "pattern" if new else "extra-word"
    ends_clause = previous.form.startswith("終止形") and old and new
    if previous.conjugation and (ends_clause or not is_plain(previous)):
        return "particle" if previous.surface in ("に", "で") else None
    return "adjective" if previous.pos == "形状詞" and not new else "particle"


def _particles(difference: Difference) -> tuple[str, str, Word] | None:
    """Those written and meant, and the word before them."""
    change, (old, new) = difference.change, map(letters_of, difference.texts)
    if _PARTICLES.fullmatch(old) and _PARTICLES.fullmatch(new):
        return old, new, difference.previous
    if change.head.endswith(("に", "と")) and _COMPOUND.match(change.new) and not change.old:
        return change.head[-1], change.head[-1] + change.new, NO_WORD
    old, new = change.old, change.new
    # In kana the analyser may take a particle into the next word, but these are no slips.
    is_swap = {old, new} <= set("がをにではの") or "を" in (old, new) or (old, new) == ("な", "の")
    is_whole = change.is_whole and (not new or change.word.pos in ("助詞", "助動詞"))
    if is_swap or (is_whole and _PARTICLES.fullmatch(old) and _PARTICLES.fullmatch(new)):
        return old, new, change.previous
    return None


def _counter(difference: Difference) -> str | None:
    change = difference.change
    if _is_sound_slip(change.old, change.new) or is_katakana(change.new):
        return None
    for number, counter in pairwise([difference.previous, *difference.new_words[:2]]):
        is_counter = counter.pos == "接尾辞" or "助数詞" in counter.pos3
        is_number = number.pos2 == "数詞" and not is_hiragana(number.surface)
        if (is_number and counter.pos in ("名詞", "接尾辞")) or (
            number.pos2 == "数詞" and is_counter
        ):
            return "counter"
    old, new = difference.texts
    return "counter" if _NUMERAL.match(old) and old[0] == new[:1] and new[1:] in COUNTERS else None


def _kanji(difference: Difference) -> str | None:
    """The same word in other characters, or a character for its like."""
    change, (old, new) = difference.change, difference.texts
    if has_kanji(old + new) and sound_of(difference.old_words) == sound_of(difference.new_words):
        return "kanji" if has_kanji(change.old + change.new) else "spelling"
    if not (change.old and change.new):
        return None
    if len(change.old) != len(change.new) or not all(map(has_kanji, change.old + change.new)):
        return None
    dictionary = load_models().dictionary
    pairs = [pair for pair in zip(change.old, change.new, strict=True) if pair[0] != pair[1]]
    if sorted(old) == sorted(new) or all(a not in dictionary.kanji for a, _b in pairs):
        return "kanji"
    is_word = len(difference.old_words) == 1 and difference.old_words[0].known
    if len(pairs) == 1 and not is_word and len(new) > 1 and not dictionary.is_word(old):
        return "kanji"
    likenesses = [dictionary.likeness(*pair) for pair in pairs]
    looks, sounds = (all(one[at] for one in likenesses) for at in (0, 1))
    return "kanji" if looks or (sounds and not difference.new_words[0].conjugation) else None


def sound_of(words: list[Word]) -> str:
    return to_hiragana("".join(spell_in_kana(words)))


def _pattern(difference: Difference) -> str | None:
    """A grammar word after a clause: こと, ため, よう and their like."""
    old, new = difference.old_words, difference.new_words
    if not difference.previous.conjugation and difference.previous.surface != "の":
        return None
    if new and new[0].surface in _NOUN_MAKERS and is_plain(difference.previous):
        return "pattern"
    is_swap = old and new and all(side[0].lemma in _PATTERN_WORDS for side in (old, new))
    return "pattern" if is_swap else None


def _small_word(difference: Difference) -> str | None:
    """だ, な or です, put in, taken out or exchanged."""
    change = difference.change
    if (
        {*difference.texts} in _STYLES or {change.old, change.new} in _STYLES
    ) and not difference.tail:
        return "style"
    if not change.is_whole or not {change.old, change.new} <= {"", "だ", "な", "の", "です", "い"}:
        return None
    if is_na_adjective(change.previous) and (change.new == "な" or change.old == "い"):
        return "adjective"
    if change.new == "だ" and not change.old:
        return "missing-word"
    return "copula" if {change.old, change.new} & {"だ", "な", "です"} else None


def _spelling(difference: Difference) -> str | None:
    change, (old, new) = difference.change, difference.texts
    if not new:
        return "spelling" if old in "あいうえおんっー" or old.isascii() else None
    if not old and change.is_whole:
        return None
    if is_katakana(new) or is_katakana(change.old + change.new):
        likeness = Indel.normalized_similarity(to_hiragana(old), to_hiragana(new))
        return "katakana" if likeness >= 0.5 or len(change.old + change.new) <= 2 else None
    if is_voicing(change):
        return "voicing"
    if _is_sound_slip(change.old, change.new) or (change.old.isascii() and change.old.isalpha()):
        return "spelling"
    if has_kanji(change.old + change.new) or _are_both_words(difference):
        return None
    distance = Levenshtein.distance(to_hiragana(old), new)
    return "spelling" if distance <= (2 if len(new) > 3 else 1) else None


def _are_both_words(difference: Difference) -> bool:
    old, new = difference.old_words, difference.new_words
    if all(map(_POINTING.fullmatch, difference.texts)) or (
        old and old[0].conjugation and is_noun(new[0]) and has_kanji(old[0].surface)
    ):
        return True
    if old and (lexeme := lexeme_of(new[0])):
        return is_another_word(difference, difference.fixed.offsets[difference.index], lexeme)
    if len(old) != len(new) or old[0].pos != new[0].pos or not old[0].known:
        return False
    is_swap = difference.change.old and difference.change.new
    return bool(is_swap) and old[0].base in everyday_words() and old[0].lemma != new[0].lemma


def _is_sound_slip(old: str, new: str) -> bool:
    """A long vowel or a small kana, which learners mishear whether or not it makes a word."""
    return old + new in (*"うっんー", "うう") or {old, new} in _SMALL_AND_LARGE


def _presence(difference: Difference) -> str | None:
    if not difference.old_words:
        return "missing-word"
    return None if difference.new_words else "extra-word"
