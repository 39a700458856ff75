"""Correct sentences that the language models have not seen, spelt as learners spell."""

import random
from collections.abc import Iterable
from pathlib import Path

from corpus.build.sources import is_reserved, read_sentences
from corpus.text.morphology import split_words
from corpus.text.readings import spell_in_kana

_LENGTHS = range(6, 61)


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
