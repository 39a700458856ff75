"""Which nouns a corpus has in a case relation with which verbs: 魚を焼く gives (魚, 焼く)."""

import math
from collections.abc import Sequence
from pathlib import Path

from corpus.models.hashed import Counts, Seen, hash_texts, read_arrays
from corpus.text.morphology import Word

CASE_PAIRS = "case-pairs.npz"
_LIGHT_VERBS = ("為る", "出来る")


def is_plain_noun(word: Word) -> bool:
    """A noun that can fill a role, which the そう of 降りそう cannot."""
    if word.pos == "接尾辞":
        return word.pos2 == "名詞的"
    return word.pos in ("名詞", "代名詞") and word.pos2 != "助動詞語幹"


def is_light_verb(words: Sequence[Word], index: int) -> bool:
    """Whether this is the する of 勉強する."""
    return index > 0 and words[index].lemma in _LIGHT_VERBS and "サ変" in words[index - 1].pos3


def verb_lemma(words: Sequence[Word], index: int) -> str:
    return words[index - 1].lemma + "為る" if is_light_verb(words, index) else words[index].lemma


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
