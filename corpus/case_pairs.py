"""Which nouns a corpus has in a case relation with which verbs: 魚を焼く gives (魚, 焼く)."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np

from corpus.hashed import Counts, Seen, hash_texts, read_arrays
from corpus.morphology import Word, split_words

CASE_PAIRS = "case-pairs.npz"
_CASES = ("が", "を", "に", "で", "へ", "と", "から", "は", "も")
_LEAST_COUNT = 3
_BITS = 11  # one look-up decides a label here, so a false member costs more
_LIGHT_VERBS = ("為る", "出来る")


def is_noun(word: Word) -> bool:
    if word.pos == "接尾辞":
        return word.pos2 == "名詞的"
    return word.pos in ("名詞", "代名詞") and word.pos2 != "助動詞語幹"


def is_light_verb(words: Sequence[Word], index: int) -> bool:
    """Whether this is the する of 勉強する."""
    return index > 0 and words[index].lemma in _LIGHT_VERBS and "サ変" in words[index - 1].pos3


def verb_lemma(words: Sequence[Word], index: int) -> str:
    return words[index - 1].lemma + "為る" if is_light_verb(words, index) else words[index].lemma


def case_pairs(words: Sequence[Word]) -> Iterator[tuple[str, str, bool]]:
    """Noun, verb, and whether only が or を stands between them.

    With no parser, a noun and its particle are taken to go with the next predicate.
    """
    particles: list[int] = []
    for index, word in enumerate(words):
        if word.pos == "助詞" and word.surface in _CASES and index and is_noun(words[index - 1]):
            particles.append(index)
        elif word.pos == "動詞":
            last = index - 1 - is_light_verb(words, index)
            for place in particles:
                direct = place == last and words[place].surface in ("が", "を")
                yield words[place - 1].lemma, verb_lemma(words, index), direct
            particles = []
        elif word.pos in ("形容詞", "助動詞") and not word.form.startswith(("連体形", "連用形")):
            particles = []


def build_case_pairs(sentences: list[str], folder: Path) -> None:
    # Kana spellings are left out: a lemma is the same in both, where the analysis is right.
    pairs = Counter(p for text in dict.fromkeys(sentences) for p in case_pairs(split_words(text)))
    sides: Counter[str] = Counter()
    for (noun, verb, _), count in pairs.items():
        sides[f"{noun}\t"] += count
        sides[f"\t{verb}"] += count
    frequent = {side: count for side, count in sides.items() if count >= _LEAST_COUNT}
    counts = Counts.of(hash_texts(frequent), np.fromiter(frequent.values(), np.intp))
    seen = Seen.of(hash_texts({f"{noun}\t{verb}" for noun, verb, _ in pairs}), _BITS)
    close = Seen.of(hash_texts(f"{noun}\t{verb}" for noun, verb, direct in pairs if direct), _BITS)
    np.savez(
        folder / CASE_PAIRS,
        keys=counts.keys,
        steps=counts.steps,
        seen=seen.words,
        direct=close.words,
        total=pairs.total(),
    )


class CasePairs:
    def __init__(self, folder: Path) -> None:
        arrays = read_arrays(CASE_PAIRS, folder)
        self._counts = Counts(arrays["keys"], arrays["steps"])
        self._seen, self._direct = Seen(arrays["seen"]), Seen(arrays["direct"])
        self._log_total = math.log10(max(int(arrays["total"]), 1))

    def is_subject_or_object(self, noun: str, verb: str) -> bool:
        return bool(self._direct.holds(hash_texts([f"{noun}\t{verb}"]))[0])

    def missing(self, noun: str, verb: str) -> float:
        """How often chance would have paired these lemmas; 0 if the corpus does pair them."""
        hashes = hash_texts((f"{noun}\t{verb}", f"{noun}\t", f"\t{verb}"))
        if self._seen.holds(hashes)[0]:
            return 0.0
        return float(10 ** (self._counts.log_counts(hashes[1:]).sum() - self._log_total))
