"""Correct sentences that the language models have not seen, spelt as learners spell."""

import random
from collections.abc import Iterable
from pathlib import Path

from corpus.build.sources import is_reserved, read_sentences
from corpus.models.dictionary import Dictionary
from corpus.text.morphology import Word, split_words
from corpus.text.readings import spell_in_kana
from feedback.checker.grammar.endings import made_polite
from feedback.checker.sentence import Sentence

_LENGTHS = range(6, 61)
_MADE_POLITE = 0.6
_KANA_SHARES = (0, 0, 0, 0, 0.15, 0.3, 0.3, 0.5, 0.8, 1)
_HALF_IN_KANA = 0.3


def reserved_sentences(paths: Iterable[Path], rng: random.Random) -> list[str]:
    sentences = sorted(
        {
            sentence
            for path in paths
            for sentence in read_sentences(path)
            if len(sentence) in _LENGTHS and is_reserved(sentence)
        }
    )
    rng.shuffle(sentences)
    return sentences


def respell(sentence: str, rng: random.Random) -> str:
    """As written, wholly in kana, or with some words in kana."""
    share = rng.choice((0.0, 0.0, 0.35, 1.0, 1.0))
    words = split_words(sentence)
    spelt = []
    in_kana = False
    for word, kana in zip(words, spell_in_kana(words), strict=True):
        if kana:  # an empty reading belongs to the number before it, and follows its choice
            in_kana = rng.random() < share
        spelt.append(kana if in_kana else word.surface)
    return "".join(spelt)


def is_like_an_essay(sentence: Sentence) -> bool:
    """Chat drops particles and trails off, which would pass those errors off as right."""
    words = sentence.words
    if len(words) < 4 or not (words[-1].conjugation or words[-1].surface == "か"):
        return False
    if sum(not word.known or word.pos == "補助記号" for word in words) * 4 > len(words):
        return False
    return not any(map(_drops_a_particle, words, words[1:]))


def _drops_a_particle(word: Word, after: Word) -> bool:
    if word.pos2 == "普通名詞" and after.pos in ("動詞", "形容詞", "形状詞", "副詞"):
        is_suru = word.pos3.startswith("サ変") and after.pos2 == "非自立可能"
        return not is_suru and word.pos3 in ("一般", "サ変可能") and after.pos2 != "助動詞語幹"
    return word.lemma == "てる" or word.surface == "って"


def as_a_learner_writes(sentence: Sentence, dictionary: Dictionary, rng: random.Random) -> str:
    """Mostly polite, and with the harder words in kana or half in kana."""
    if rng.random() < _MADE_POLITE and (polite := made_polite(sentence)):
        sentence = Sentence(polite.apply(sentence.text))
    share = rng.choice(_KANA_SHARES)
    if not share:
        return sentence.text
    spelt, in_kana = [], False
    for word, kana in zip(sentence.words, spell_in_kana(sentence.words), strict=True):
        if kana:  # an empty reading belongs to the number before it, and follows its choice
            headword = dictionary.by_spelling.get(word.base)
            is_easy = word.pos2 in ("数詞", "固有名詞") or (headword and headword.level == 5)
            in_kana = rng.random() < (share**2 if is_easy else share)
        is_half = in_kana and share < 1 and rng.random() < _HALF_IN_KANA
        halves = dictionary.halves(word.surface, kana) if is_half else []
        spelt.append(rng.choice(halves) if halves else kana if in_kana else word.surface)
    return "".join(spelt)
